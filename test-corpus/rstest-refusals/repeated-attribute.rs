//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn f(#[values(1)] #[values(2)] _a: u8) {}
