//@ deps: test-case-2.2.1 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 => ignore["slow"])]
#[test_case(2 => inconclusive["flaky"] ())]
#[test_case(3 => ignore["slow"] ignore["slow"] ; "same twice")]
fn takes(_: u8) {}
