//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case()]
#[case::second()]
fn twice() {}
