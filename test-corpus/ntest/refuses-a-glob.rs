//@ deps: ntest-0.10
use ntest::*;

#[test_case(1)]
fn ambiguous(_n: u8) {}
