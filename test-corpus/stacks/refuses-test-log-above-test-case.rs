//@ deps: stacks-casing-0.2
use ntest::test_case;

#[test_log::test] //~ gap
#[test_case(1)]
fn stacked(n: u8) {
    assert!(n > 0);
}
