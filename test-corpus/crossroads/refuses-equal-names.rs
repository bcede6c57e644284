//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn clash() {
    match fork!() {
        a_b => {}
        a => match fork!() { b => {} }, //~ gap
    }
}
