//@ deps: stacks-casing-0.2
use ntest::test_case;
use test_casing::test_casing;

#[test_case(1)]
#[test_casing(1, [1])] //~ gap
fn stacked(n: u8) {
    assert!(n > 0);
}
