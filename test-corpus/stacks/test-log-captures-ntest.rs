//@ deps: stacks-casing-0.2
use ntest::test_case;
use test_log::test;

#[test_case(1)]
#[test_case(2)]
fn logged(_n: u8) {}
