//@ deps: stacks-casing-0.2
use test_casing::test_casing;

#[test_casing(1, [1])]
#[test_casing(1, [1])]
fn stacked(n: u8) { //~ gap
    assert!(n > 0);
}
