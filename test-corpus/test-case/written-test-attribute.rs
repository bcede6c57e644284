//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1)]
#[test_case(2)]
#[test]
fn doubled(_: u8) {}
