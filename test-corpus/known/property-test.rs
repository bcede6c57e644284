//@ deps: known-attributes
#[proptest::property_test]
fn alone(n: u8) {
    assert!(n == n);
}

#[proptest::property_test]
#[test]
#[ignore]
fn twice(_n: u8) {}
