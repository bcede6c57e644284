//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case(1)]
fn f(#[case] #[values(2)] _a: u8) {}
