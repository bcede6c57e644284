//@ deps: test-casing-0.1-nightly test-casing-0.2-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::{decorate, decorators::Retry, test_casing};

#[test_casing(1, [1])]
#[ignore = "slow"]
fn ignored(_n: u8) {}

#[test_casing(1, [1])]
#[test]
#[should_panic(expected = "boom")]
#[decorate(Retry::times(1))]
fn panics(_n: u8) {
    panic!("boom");
}

#[ignore]
#[test_casing(1, [1])]
#[should_panic]
fn bare(_n: u8) {}
