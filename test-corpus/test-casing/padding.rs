//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(1, 0..1)]
fn one(_n: u8) {}
#[test_casing(10, 0..10)]
fn ten(_n: u8) {}
#[test_casing(0xBusize, 0..11)]
fn eleven(_n: u8) {}
