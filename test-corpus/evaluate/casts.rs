//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

#[test_casing(6, [300i32 as u8, -1.5f32 as u8, 1e9f64 as u8, f64::NAN as u8, 'ā' as u8, true as u8])]
fn to_integers(value: impl Sized) {}

#[test_casing(3, [3 as f32 / 2.0, u64::MAX as f32, 0.1f64 as f32])]
fn to_floats(value: impl Sized) {}

#[test_casing(3, (0..3u8).map(|i| (b'a' + i) as char))]
fn to_characters(value: impl Sized) {}

#[test_casing(1, [u64::from(7u8)])]
fn widened(value: impl Sized) {}
