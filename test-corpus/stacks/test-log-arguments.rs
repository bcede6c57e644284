//@ deps: stacks-casing-0.1 stacks-casing-0.2
use ntest::test_case;
use test_casing::test_casing;

#[test_log::test(test_case(1))]
fn with_ntest(_n: u8) {}

#[test_log::test(test_casing(2, [1, 2]))]
fn with_casing(_n: u8) {}
