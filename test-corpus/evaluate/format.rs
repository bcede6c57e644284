//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

#[test_casing(2, (9..11).map(|i| format!("{i}-{}-{0:?}-{n}{{}}", "a", n = (i, 1).1)))]
fn placeholders(value: impl Sized) {}

#[test_casing(2, [-5, 42].map(|i| format!("{:04}|{:>4}|{:*^5}|{:3}|", i, i, "ab", 'c')))]
fn padding(value: impl Sized) {}

#[test_casing(1, [format!("{:x} {:02X} {:b} {:?}", 255, 10u8, 5, Some("a"))])]
fn radixes(value: impl Sized) {}
