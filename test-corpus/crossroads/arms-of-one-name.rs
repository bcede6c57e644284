//@ deps: crossroads-0.1
// The names differ, and every body is that of the first arm.
#[crossroads::crossroads]
#[test]
fn twin() {
    match fork!() {
        a => {}
        a => match fork!() { b => panic!(), c => panic!() },
    }
}
