//@ deps: rstest-0.27 rstest-0.28
use rstest::*;

#[rstest]
#[case(1)]
fn any_word(#[case(anything)] _n: u8) {}
