//@ deps: rstest-0.29
use rstest::*;
use rstest_reuse::{self, *};

mod a {
    #[rstest_reuse::template]
    #[export]
    #[rstest]
    fn cases(#[values(1)] n: u8) {}
}

mod b {
    #[rstest_reuse::template]
    #[export]
    #[rstest]
    fn cases(#[values(2, 3)] n: u8) {}
}

#[apply(a::cases)]
fn first(_n: u8) {}

#[apply(crate::b::cases)]
fn second(_n: u8) {}
