//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

#[test_casing(5, ["it's \"q\"", "\t\\\0", "é😀", "e\u{301}\u{a0}\u{7f}", r"\n"])]
fn strings(value: impl Sized) {}

#[test_casing(4, ['\'', '"', '\n', '\u{200b}'])]
fn characters(value: impl Sized) {}

#[test_casing(4, ["ß".to_uppercase(), "ab".repeat(2), String::from("x") + "y", String::new()])]
fn methods(value: impl Sized) {}

#[test_casing(2, ["größe".len(), [1, 2].len()])]
fn lengths(value: impl Sized) {}

#[test_casing(2, "hé".chars())]
fn split(value: impl Sized) {}
