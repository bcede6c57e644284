//@ deps: stacks-casing-0.2
use ntest::timeout;
use test_casing::test_casing;

#[timeout(1000)]
#[test_casing(1, [1])] //~ gap
fn stacked(n: u8) {
    assert!(n > 0);
}
