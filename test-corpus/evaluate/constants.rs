//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

const COUNT: usize = limits::HALF * 2 - 1;
const TABLE: [(u8, Option<f32>); 2] = [(!0, Some(0.1 + 0.2)), (1 << 7, None)];

mod limits {
    pub const HALF: usize = 2;
    pub static SLICE: &[Result<u16, &str>] = &[Ok(!0 - HALF as u16), Err("no")];
}

#[test_casing(2, TABLE)]
fn table(value: impl Sized) {}

#[test_casing(2, limits::SLICE)]
fn slice(value: impl Sized) {}

#[test_casing(3, 0..COUNT)]
fn counted(value: impl Sized) {}

#[test_casing(2, (0..2).map(|i| TABLE[i].0))]
fn indexed(value: impl Sized) {}
