//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn f(#[case] _a: u8) {}
