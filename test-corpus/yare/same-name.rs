//@ deps: declarative
#[yare::parameterized(
    one = { 1 },
    one = { 2 },
)]
fn twice(_n: u8) {}
