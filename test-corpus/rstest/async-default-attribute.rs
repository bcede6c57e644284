//@ deps: rstest-0.25 rstest-0.26
use rstest::*;

mod async_std {
    pub use tokio::test;
}

#[rstest]
#[case(1)]
async fn implied(#[case] _n: u8) {}
