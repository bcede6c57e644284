//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn branches() {
    let n = if match fork!() { yes => true, no => false } {
        match fork!() { a => 1, b => 2 }
    } else {
        match fork!() { c => 3, d => 4 }
    };
    assert!(n < 4);
}
