//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case(1)]
fn f(#[case] _1: u8) {} //~ gap
