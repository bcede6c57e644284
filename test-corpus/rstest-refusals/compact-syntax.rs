//@ deps: rstest-0.29
use rstest::*;

#[rstest(1)]
fn f() {}
