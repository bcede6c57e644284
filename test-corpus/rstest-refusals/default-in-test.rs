//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn f(#[default(1)] _a: u8) {}
