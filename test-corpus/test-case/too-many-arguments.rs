//@ deps: test-case-3.4.1
use test_case::test_case;

#[test_case(1)]
#[test_case(2, 3)] //~ gap
fn takes(_: u8) {}
