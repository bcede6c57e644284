//@ deps: rstest-0.29 rstest-0.29.0
use rstest::*;

#[fixture]
fn guard() -> u8 {
    1
}

#[fixture]
fn __double() -> u8 {
    2
}

#[rstest]
#[case(3)]
#[trace]
fn unused(_guard: u8, __double: u8, #[case] n: u8, _n: u8, #[by_ref] #[values(4)] _v: &u8) {
    assert_eq!((_guard, __double, _n), (1, 2, n));
}
