//@ deps: test-case-3.2.1 test-case-3.3.0 test-case-3.4.1
use test_case::test_matrix;

#[test_matrix([1, 2] => () ; "My grid")]
#[test_matrix([3] ; "")]
fn takes(_: u8) {}
