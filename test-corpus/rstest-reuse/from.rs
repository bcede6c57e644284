//@ deps: rstest-0.29 rstest-0.28
use rstest::*;
use rstest_reuse::{self, *};

#[template]
#[rstest]
#[case((1, 2))]
fn pairs(#[case] pair: (u8, u8), #[values(3)] v: u8) {}

#[apply(pairs)]
#[allow(unused)]
fn linked(#[from(pair)] (a, b): (u8, u8), #[from(v)] sum: u8) {
    assert_eq!(a + b, sum);
}
