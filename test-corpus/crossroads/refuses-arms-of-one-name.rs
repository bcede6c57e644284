//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn twin() {
    match fork!() {
        a => match fork!() { b => {}, c => {} }, //~ gap
        a => {}
    }
}
