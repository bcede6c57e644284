//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(1, [1])]
fn other_word(#[map(clone)] _n: u8) {} //~ gap
#[test_casing(1, [1])]
fn bare(#[map] _n: u8) {} //~ gap
#[test_casing(1, [1])]
fn closure(#[map(ref = |n| *n)] _n: u8) {} //~ gap
#[test_casing(1, [1])]
fn twice(#[map(ref)] #[map(ref)] _n: &u8) {} //~ gap
