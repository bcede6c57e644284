//@ deps: rstest-0.29
use rstest::*;

#[fixture]
fn base() -> u8 {
    10
}

#[rstest]
#[case(base + 1)]
fn chained(base: u8, #[case] next: u8, #[values(next + 1, base + 2)] last: u8) {
    assert_eq!((base, next, last), (10, 11, 12));
}
