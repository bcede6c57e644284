//@ deps: stacks-casing-0.2
use crossroads::crossroads;

#[test] //~ gap
#[crossroads]
fn stacked() {
    match fork!() { a => {}, b => {} }
}
