//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(1, [1, 2])]
fn too_low(_n: u8) {}

#[test_casing(3, [1, 2])]
fn too_high(_n: u8) {}
