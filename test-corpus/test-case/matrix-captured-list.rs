//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_matrix;

macro_rules! suite {
    ($list:expr) => {
        #[test_matrix($list)]
        fn takes(_: [u8; 2]) {}
    };
}

suite!([1, 2]);
