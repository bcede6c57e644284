//@ deps: rstest-0.29
use rstest::*;
use rstest_reuse::{self, *};

#[template]
#[rstest]
fn small(#[values(1)] n: u8) {}

mod child {
    use rstest::rstest;

    #[rstest_reuse::apply(small)]
    fn f(_n: u8) {}
}
