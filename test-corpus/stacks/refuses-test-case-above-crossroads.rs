//@ deps: stacks-casing-0.2
use crossroads::crossroads;
use ntest::test_case;

#[test_case(1)]
#[crossroads]
fn stacked(n: u8) {
    assert!(n > 0);
    match fork!() { a => {}, b => {} }
}
