//@ deps: ntest-0.10
use ntest::test_case as case;

#[case(1)]
#[case(2)] //~ gap
fn aliased(_n: u8) {}
