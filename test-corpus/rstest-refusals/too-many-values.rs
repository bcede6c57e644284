//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest]
#[case(1, 2)]
fn f(#[case] _a: u8) {}
