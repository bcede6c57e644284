//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(-13)]
#[test_case(0x1F)]
#[test_case(-0x20)]
#[test_case(007)]
#[test_case(0b101)]
#[test_case(0o17)]
#[test_case(1_000i128)]
#[test_case(-0)]
#[test_case(170141183460469231731687303715884105727)]
fn integer(_n: i128) {}
