//@ deps: rstest-0.29
//@ edition: 2015 2018 2024
extern crate rstest;
use rstest::{fixture, rstest};

#[fixture]
fn one() -> u8 {
    1
}

#[rstest]
#[case(1)]
fn same(#[case] n: u8, #[values(1)] m: u8, one: u8) {
    assert_eq!(n * m, one);
}
