//@ deps: declarative declarative-oldest
#[yare::parameterized(
    two = { 1, 2 },
)]
fn takes_one(_n: u8) {}
