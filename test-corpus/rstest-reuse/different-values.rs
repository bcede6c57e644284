//@ deps: rstest-0.29
use rstest::*;
use rstest_reuse::{self, *};

#[template]
#[rstest]
fn small(#[values(1)] n: u8) {}

#[apply(small)]
fn f(#[values(2)] n: u8) {}
