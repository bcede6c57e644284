//@ deps: rstest-0.29
use rstest::*;

#[fixture]
#[partial_x(u8)]
fn f() {}
