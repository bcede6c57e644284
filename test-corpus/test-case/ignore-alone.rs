//@ deps: test-case-2.0.2 test-case-2.1.0 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 => ignore)]
#[test_case(2 => inconclusive ; "later")]
fn takes(_: u8) {}
