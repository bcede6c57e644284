//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn plain() {
    match match fork!() { zero => 0, one => 1 } {
        0 if match fork!() { open => true, shut => false } => {}
        _ => match fork!() { fails => panic!(), passes => {} },
    }
}
