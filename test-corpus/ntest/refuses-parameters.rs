//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(1)]
#[test_case(1, 2)] //~ gap
fn too_many(_n: u8) {}
#[test_case()] //~ gap
fn too_few(_n: u8) {}
#[test_case(1)]
fn wildcard(_: u8) {} //~ gap
