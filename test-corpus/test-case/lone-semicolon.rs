//@ deps: test-case-3.2.1 test-case-3.3.0
use test_case::test_case;

#[test_case(1;)]
fn takes(_: u8) {}
