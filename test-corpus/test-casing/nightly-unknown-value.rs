//@ deps: test-casing-0.2-nightly
//@ gap: unknown-value computed::case_0
#![feature(test, custom_test_frameworks)]

#[test_casing::test_casing(1, [std::hint::black_box(std::env::args().count().min(1))])]
fn computed(_n: usize) {}
