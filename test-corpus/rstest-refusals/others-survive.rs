//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case(1, 2)] //~ gap
fn refused(#[case] _a: u8) {}

#[rstest]
#[case(1)]
fn kept(#[case] _a: u8) {}

#[rstest]
async fn refused_too() {} //~ gap
