//@ deps: crossroads-0.1
// `#[test]` runs first, and refers to a function that is then gone.
#[test] //~ gap
#[crossroads::crossroads]
fn gone() {
    match fork!() { a => {}, b => {} }
}
