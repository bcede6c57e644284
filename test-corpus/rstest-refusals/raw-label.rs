//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case::r#type(1)] //~ gap
fn f(#[case] _a: u8) {}
