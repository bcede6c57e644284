//@ deps: test-case-3.4.1
use test_case::test_matrix;

const END: u8 = 2;

#[test_matrix(0..END)]
fn takes(_: u8) {}
