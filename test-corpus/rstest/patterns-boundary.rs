//@ deps: rstest-0.22 rstest-0.21
use rstest::*;

#[rstest]
fn taken_apart(#[values((1, 2))] (_a, _b): (u8, u8)) {}
