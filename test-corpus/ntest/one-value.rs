//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(7)]
#[test_case(12)]
fn is_small(n: u32) {
    assert!(n < 10);
}
