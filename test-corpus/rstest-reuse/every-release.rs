//@ deps: rstest-0.29 rstest-0.28 rstest-0.26 rstest-0.19 rstest-0.18
use rstest::*;
use rstest_reuse::{self, *};

#[template]
#[rstest]
#[case(1, 1)]
#[case::two(2, 4)]
fn squares(#[case] n: u8, #[case] square: u8) {}

#[apply(squares)]
fn inherited(n: u8, square: u8) {
    assert_eq!(n * n, square);
}

#[apply(squares)]
fn other_names(#[case] a: u8, #[case] square: u8) {
    assert!(a <= square);
}
