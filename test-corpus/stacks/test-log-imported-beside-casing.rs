//@ deps: stacks-casing-0.1 stacks-casing-0.2
// The `#[test]` of 0.2's own test is ambiguous under `use super::*`.
use test_log::test;

#[test_casing::test_casing(1, [1])]
fn cases(_n: u8) {}
