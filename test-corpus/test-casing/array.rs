//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(4, [
    1,
    4,
    9,
    16,
])]
fn is_small(square: i32) {
    assert!(square < 10);
}
