//@ deps: test-case-3.4.1
use test_case::test_matrix;

macro_rules! suite {
    ($end:literal) => {
        #[test_matrix(0..$end)]
        fn takes(_: u8) {}
    };
}

suite!(2);
