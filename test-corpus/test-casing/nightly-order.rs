//@ deps: test-casing-0.1-nightly test-casing-0.2-nightly
#![feature(test, custom_test_frameworks)]

#[test_casing::test_casing(12, 0..12)]
fn unpadded(_n: u8) {}

#[test]
fn unpadded_neighbour() {}
