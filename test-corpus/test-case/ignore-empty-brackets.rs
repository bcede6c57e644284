//@ deps: test-case-3.4.1
use test_case::test_case;

#[test_case(1 => ignore [])]
#[test_case(2 => ignore [] ())]
fn takes(_: u8) {}
