//@ deps: rstest-0.29 rstest-0.27
use rstest::*;

#[rstest]
#[case(_, 2)]
fn f(#[case] _a: u8, #[case(default)] _b: u8) {}
