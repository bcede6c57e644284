//@ deps: crossroads-0.1
//@ edition: 2024
#[crossroads::crossroads]
#[test]
fn chained() {
    if match fork!() { open => true }
        && let Some(n) = (match fork!() { some => Some(1), none => None::<u8> })
        && n == match fork!() { equal => 1, other => 2 }
    {
        panic!();
    }
    if let 1 = match fork!() { unchained => 1 } {}
}
