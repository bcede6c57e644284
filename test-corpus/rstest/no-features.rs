//@ deps: rstest-no-features
use rstest::*;

#[rstest]
#[timeout(std::time::Duration::from_secs(30))]
fn limited(#[values("1")] _n: u8) {}
