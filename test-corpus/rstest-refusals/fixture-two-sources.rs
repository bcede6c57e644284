//@ deps: rstest-0.29
use rstest::*;

#[fixture]
fn f(#[default(1)] #[with(2)] _a: u8) {}
