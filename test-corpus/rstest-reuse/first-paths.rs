//@ deps: rstest-0.15 rstest-0.16
use rstest::*;
use rstest_reuse::{self, *};

mod templates {
    #[rstest_reuse::template]
    #[rstest]
    #[case(1)]
    fn one(#[case] n: u8) {}
}

#[apply(templates::one)]
fn by_path(#[case] _n: u8) {}
