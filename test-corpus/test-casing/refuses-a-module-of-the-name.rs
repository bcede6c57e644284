//@ deps: test-casing-0.1 test-casing-0.2
mod taken {}

#[test_casing::test_casing(1, [1])]
fn taken(_n: u8) {} //~ gap
