//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn depth() {
    let n = match fork!() {
        a => match fork!() { b => match fork!() { c => 1, d => 2 }, e => 3 },
        f => (match fork!() { g => 4, h => 5 }) * match fork!() { i => 6, j => 7 },
    };
    match fork!() { small => assert!(n < 4), large => assert!(n >= 4) }
}
