//@ deps: test-casing-0.2-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

#[test_casing(1, [1])]
#[ignore = concat!("a", "b")] //~ gap
fn computed(_n: u8) {}
#[test_casing(1, [1])]
#[ignore(reason = "a")] //~ gap
fn listed(_n: u8) {}
#[test_casing(1, [1])]
#[should_panic(message = "a")] //~ gap
fn unknown_key(_n: u8) {}
