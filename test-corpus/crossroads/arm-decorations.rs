//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn dropped() {
    match fork!() {
        guarded if match fork!() { unseen => missing } => {}
        ref by_reference => {}
        mut mutable => {}
        bound @ 1..=3 => {}
        None => {}
    }
}
