//@ deps: rstest-0.29 rstest-0.26 rstest-0.23
//@ env: RSTEST_TIMEOUT=60
use rstest::*;

#[rstest]
#[timeout(std::time::Duration::from_secs(30))]
#[case(1)]
#[case(2)]
fn limited(#[case] _n: u8) {}
