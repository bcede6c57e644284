//@ deps: rstest-0.29
use rstest_reuse::{self, *};

#[template]
#[rstest]
#[case(2, 2)]
fn powers(#[case] input: u32, #[case] expected: u32) {}

#[apply(powers)]
fn same(input: u32, expected: u32) {
    assert_eq!(input, expected);
}
