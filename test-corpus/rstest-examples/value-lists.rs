//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn even(#[values(0, 2, 4, 6, 8, 10)] n: i32) {
    assert_eq!(n & 1, 0);
}

#[rstest]
fn words(#[values("hello", "world", "rust")] input: &str) {
    assert!(input.is_ascii());
}

#[rstest]
fn pairs(#[values(1, 2)] a: i32, #[values(3, 4)] b: i32) {
    assert!(a < b);
}
