//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_matrix;

#[test_matrix(1..3, 0x0A..=0b1011u8)]
#[test_matrix(7..=7, 1_0..11 => ())]
fn takes(_: u8, _: u8) {}
