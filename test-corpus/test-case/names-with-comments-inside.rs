//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 /* one */ + // more
    2)]
#[test_case({
    /// Documented.
    const N: u8 = 4;
    N
})]
fn takes(_: u8) {}
