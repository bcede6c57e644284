//@ deps: test-casing-0.2-nightly
#![feature(test, custom_test_frameworks)]

#[test_casing::test_casing(1, [1])]
async fn without_a_runtime(_n: u8) {} //~ gap
