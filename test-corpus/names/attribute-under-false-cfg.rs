//@ deps: rstest-0.29
#[cfg(any())]
use rstest::fixture as test;
use rstest::fixture as _;

#[test]
fn still_built_in() {}
