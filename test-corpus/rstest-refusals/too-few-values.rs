//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case(1)]
fn f(#[case] _a: u8, #[case] _b: u8) {}
