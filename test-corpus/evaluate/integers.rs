//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

#[test_casing(4, [!0, 0x7fff_ffff, -7 / 2, -7 % 2])]
fn untyped(value: impl Sized) {}

#[test_casing(3, [!0, 1 << 7, 3u8])]
fn typed_late(value: impl Sized) {}

#[test_casing(3, [i128::MIN, -128i8 as i128, u64::MAX as i128])]
fn bounds(value: impl Sized) {}

#[test_casing(4, [6 & 3, 6 ^ 3 | 8, -8 >> 1, 2i64.pow(40)])]
fn bits(value: impl Sized) {}

#[test_casing(1, [(b'a', b"a\xff", b'\0')])]
fn bytes(value: impl Sized) {}
