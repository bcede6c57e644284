//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[test_attr]
fn f() {}
