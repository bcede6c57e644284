//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::{test_casing, Product};

#[test_casing(3, (0..10).step_by(3).skip(1).rev())]
fn reversed(value: impl Sized) {}

#[test_casing(3, (1..).zip(['a', 'b'].iter().cycle()).enumerate().take(3))]
fn zipped(value: impl Sized) {}

#[test_casing(2, (0..5).filter(|i| i % 2 == 1))]
fn filtered(value: impl Sized) {}

#[test_casing(3, (0..2).map(|i| !i).chain([1u8]))]
fn chained(value: impl Sized) {}

#[test_casing(3, (1..3).flat_map(|i| (0..i).map(move |j| (i, j))))]
fn flattened(value: impl Sized) {}

#[test_casing(3, 'x'..='z')]
fn letters(value: impl Sized) {}

#[test_casing(4, Product((0..2, [true, false])))]
fn combined(value: impl Sized) {}
