//@ deps: rstest-0.29 rstest-0.26 rstest-0.18
use rstest::*;

#[rstest]
fn none(#[values()] _n: u8) {}

#[rstest]
#[case(1)]
fn modules_only(#[case] _c: u8, #[values(1, 2)] _a: u8, #[values()] _b: u8) {}

#[rstest]
fn some(#[values(1)] _n: u8) {}
