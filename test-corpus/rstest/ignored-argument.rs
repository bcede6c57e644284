//@ deps: rstest-0.29 rstest-0.22 rstest-0.21
use rstest::*;

#[rstest]
#[case(1)]
#[skip::test]
fn left(#[case] _n: u8, #[ignore] _pool: u8) {}

// Stands in for a test attribute that fills arguments itself.
mod skip {
    pub use rstest::fixture as test;
}

#[fixture]
fn pool() -> u8 {
    0
}
