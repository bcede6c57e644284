//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[timeout]
fn f() {}
