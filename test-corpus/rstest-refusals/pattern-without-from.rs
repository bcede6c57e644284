//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn f((_a, _b): (u8, u8)) {}
