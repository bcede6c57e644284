//@ deps: rstest-0.29
use rstest::*;

#[rstest(b, case(1))]
fn f(_a: u8) {}
