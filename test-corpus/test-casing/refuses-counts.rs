//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(0, [1])] //~ gap
fn zero(_n: u8) {}
#[test_casing(-1, [1])] //~ gap
fn negative(_n: u8) {}
#[test_casing(COUNT, [1])] //~ gap
fn constant(_n: u8) {}
#[test_casing([1])] //~ gap
fn no_count(_n: u8) {}
#[test_casing(1)] //~ gap
fn no_cases(_n: u8) {}
#[test_casing(1, [1],)] //~ gap
fn trailing_comma(_n: u8) {}
