//@ deps: rstest-0.29
use rstest::*;

#[rstest(a => [])]
fn f(a: u8) {}
