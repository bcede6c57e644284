//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case]
fn f() {}
