//@ deps: stacks-casing-0.2
//@ unseen: the fork stays in the body, where a macro call is not resolved
use crossroads::crossroads;
use test_casing::test_casing;

#[test_casing(1, [1])]
#[crossroads]
fn stacked(n: u8) {
    assert!(n > 0);
    match fork!() { a => {}, b => {} }
}
