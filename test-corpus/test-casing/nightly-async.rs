//@ deps: test-casing-0.2-nightly
#![feature(test, custom_test_frameworks)]

#[test_casing::test_casing(2, [1, 2])]
#[tokio::test]
async fn once_each(_n: u8) {}
