//@ deps: rstest-0.29
use rstest::*;

#[case(1)]
#[rstest]
fn f(#[case] _a: u8) {}
