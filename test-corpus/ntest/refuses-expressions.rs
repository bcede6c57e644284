//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(Some(1))] //~ gap
fn call(_n: Option<u8>) {}
#[test_case(1 + 1)] //~ gap
fn sum(_n: u8) {}
#[test_case([1], name = "named")] //~ gap
fn array(_n: [u8; 1]) {}
#[test_case(None::<u8>)] //~ gap
fn turbofish(_n: Option<u8>) {}
