//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest]
#[case(1)] #[case(2)] #[case(3)] #[case(4)] #[case(5)] #[case(6)] #[case(7)] #[case(8)] #[case(9)]
#[case::last(10)]
fn ten(#[case] _n: u8) {}

#[rstest]
fn nine_by_ten(#[values(1, 2, 3, 4, 5, 6, 7, 8, 9)] _a: u8, #[values(0, 1, 2, 3, 4, 5, 6, 7, 8, 9)] _b: u8) {}
