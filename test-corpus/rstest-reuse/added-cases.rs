//@ deps: rstest-0.29
use rstest::*;
use rstest_reuse::{self, *};

#[template]
#[allow(dead_code)]
#[rstest]
#[case(1)]
#[ignore]
fn base(#[case] n: u8) {}

#[apply(base)]
#[case(2)]
#[case(3)]
fn more(_n: u8, #[values(7, 8)] _extra: u8) {}

#[should_panic]
#[apply(base)]
fn same(_n: u8) {
    panic!();
}
