//@ deps: test-casing-0.2
#[test_casing::test_casing(101, 0..=100)]
fn many(_n: u8) {}
