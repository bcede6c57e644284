//@ deps: rstest-0.27 rstest-0.28
use rstest::*;

#[rstest]
#[case(1, 2)]
#[case(1)]
fn omitted(#[case] _m: u8, #[case(default)] _n: u8) {}
