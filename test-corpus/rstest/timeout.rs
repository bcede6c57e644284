//@ deps: rstest-0.29 rstest-0.26 rstest-0.18
use rstest::*;
use std::time::Duration;

#[rstest]
#[timeout(Duration::from_secs(30))]
#[timeout(Duration::from_secs(40))]
#[case(1)]
#[case(2)]
#[timeout(Duration::from_secs(50))]
fn last_wins(#[case] _n: u8) {}

#[rstest]
#[timeout(Duration::from_secs(30))]
#[tokio::test]
async fn waits() {}
