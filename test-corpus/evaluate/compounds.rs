//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

#[test_casing(2, [((), (1,), &[2, 3]); 2])]
fn tuples(value: impl Sized) {}

#[test_casing(2, [None, Some((!0, Some(1u8)))])]
fn options(value: impl Sized) {}

#[test_casing(3, [Ok(!0), Err("e"), Ok(1u16)])]
fn results(value: impl Sized) {}

#[test_casing(2, [(1..3, 'a'..='c', 4..), (0..0, 'x'..='x', 0..)])]
fn ranges(value: impl Sized) {}

#[test_casing(3, [vec![], vec![!0; 2], (1..3u8).collect::<Vec<_>>()])]
fn vectors(value: impl Sized) {}
