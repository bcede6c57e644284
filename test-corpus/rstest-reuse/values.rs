//@ deps: rstest-0.29 rstest-0.26
use rstest::*;
use rstest_reuse::{self, *};

#[fixture]
fn seed(#[default(0)] n: u8) -> u8 {
    n
}

#[template]
#[rstest]
fn grid(#[values(7, 8)] v: u8, #[values(1)] dropped: u8, #[with(2)] seed: u8) {}

#[apply(grid)]
fn underscore(_v: u8, mut seed: u8) {
    seed += 1;
    assert_eq!(seed, 3);
}

#[apply(grid)]
fn repeated(#[values(7, 8)] v: u8) {
    assert!(v > 6);
}
