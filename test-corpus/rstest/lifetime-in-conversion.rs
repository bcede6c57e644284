//@ deps: rstest-0.20 rstest-0.19
//@[rstest-0.19] unseen: the test names a lifetime that it does not declare
use rstest::*;

#[rstest]
fn borrowed<'a>(#[values("x")] _s: &'a str) {}
