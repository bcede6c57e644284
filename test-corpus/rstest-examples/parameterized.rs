//@ deps: rstest-0.29
use rstest::*;

fn triangle(n: u32) -> u32 {
    (0..=n).sum()
}

#[rstest]
#[case(0, 0)]
#[case(1, 1)]
#[case(2, 3)]
#[case(3, 6)]
#[case(4, 10)]
#[case(5, 15)]
fn numbered(#[case] input: u32, #[case] expected: u32) {
    assert_eq!(triangle(input), expected);
}

#[rstest]
#[case::zero(0, 0)]
#[case::one(1, 1)]
#[case::small_numbers(2, 3)]
#[case::larger_numbers(10, 55)]
fn named(#[case] n: u32, #[case] expected: u32) {
    assert_eq!(triangle(n), expected);
}
