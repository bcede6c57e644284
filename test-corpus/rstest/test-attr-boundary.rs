//@ deps: rstest-0.26 rstest-0.25
use rstest::*;

#[rstest]
#[test_attr(test)]
fn chosen() {}
