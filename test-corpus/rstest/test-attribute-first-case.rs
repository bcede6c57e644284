//@ deps: rstest-0.29 rstest-0.26 rstest-0.25
use rstest::*;

#[rstest]
#[test]
#[case(1)]
#[case(2)]
fn partly(#[case] _n: u8) {}
