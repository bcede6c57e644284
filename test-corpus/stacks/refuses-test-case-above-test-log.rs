//@ deps: stacks-casing-0.2
use ntest::test_case;

#[test_case(1)]
#[test_log::test] //~ gap
fn stacked(n: u8) {
    assert!(n > 0);
}
