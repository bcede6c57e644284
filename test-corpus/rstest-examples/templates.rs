//@ deps: rstest-0.29
use rstest::*;
use rstest_reuse::{self, *};

#[template]
#[rstest]
#[case(2, 2)]
#[case(4, 4)]
#[case(8, 8)]
fn powers(#[case] input: u32, #[case] expected: u32) {}

#[apply(powers)]
fn one_bit(input: u32, expected: u32) {
    assert!(input == expected && input.count_ones() == 1);
}

#[apply(powers)]
fn logarithm(input: u32, expected: u32) {
    assert_eq!(input.ilog2(), expected.trailing_zeros());
}
