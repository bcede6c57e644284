//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn empty() {
    match fork!() {} //~ gap
}
