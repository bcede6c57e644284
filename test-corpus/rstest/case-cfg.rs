//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest]
#[case(1)]
#[cfg(any())]
#[case(2)]
fn gone(#[case] _n: u8) {}

#[rstest]
#[case(1)]
#[cfg_attr(any(), case(2))]
#[cfg_attr(all(), ignore, case::kept(3))]
#[cfg(all())]
#[case(4)]
fn renumbered(#[case] _n: u8) {}
