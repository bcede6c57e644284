//@ deps: rstest-0.29 rstest-0.28 rstest-0.26
use rstest::*;
use rstest_reuse::{self, *};

#[template]
#[rstest]
#[case(1)]
fn optional(#[case(default)] n: u8) {}

#[apply(optional)]
fn plain(#[case] _n: u8) {}
