//@ deps: test-case-3.2.1 test-case-3.3.1 test-case-3.4.1
use test_case::test_matrix;

#[test_matrix([1, 2], ("a", "b",), true)]
fn takes(_: u8, _: &str, _: bool) {}
