//@ deps: test-casing-0.1 test-casing-0.2
#[test_casing::test_casing(2, [1, 2])]
#[test]
fn listed_once(_n: u8) {}

#[test_casing::test_casing(2, [1, 2])]
#[core::prelude::v1::test]
fn listed_twice(_n: u8) {}
