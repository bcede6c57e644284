//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn f(#[values((1, 2))] (_, _): (u8, u8), #[values((3, 4))] (_, _): (u8, u8)) {}
