//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

#[test_casing(8, [1.0, 1e15, 1e16, 0.0001, 1e-5, -0.0, 0.1 + 0.2, 1.5e300])]
fn doubles(value: impl Sized) {}

#[test_casing(6, [0.1 + 0.2, 16777217.0, 1e-4, 1.0 / 3.0, f32::MAX, 3f32])]
fn singles(value: impl Sized) {}

#[test_casing(4, [f64::NAN, f64::INFINITY, -1.0 / 0.0, f64::EPSILON])]
fn special(value: impl Sized) {}

#[test_casing(4, [1.0f64.to_string(), 1e21f64.to_string(), 1e-7f32.to_string(), 2.5.to_string()])]
fn displayed(value: impl Sized) {}
