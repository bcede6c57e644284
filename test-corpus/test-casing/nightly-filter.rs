//@ deps: test-casing-0.1-nightly
//@ run: --lib -- 'n = 2'
#![feature(test, custom_test_frameworks)]

#[test_casing::test_casing(3, [1, 2, 20])]
fn filtered(n: u8) {
    assert!(n > 0);
}
