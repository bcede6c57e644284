//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn f(#[values([1])] [_a]: [u8; 1]) {}
