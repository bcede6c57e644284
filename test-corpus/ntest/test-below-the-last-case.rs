//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(1)]
#[test_case(2)]
#[test]
fn last_is_doubled(_n: u8) {}
