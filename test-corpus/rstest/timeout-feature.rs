//@ deps: rstest-no-features
use rstest::*;

#[rstest]
#[timeout(std::time::Duration::from_secs(30))]
#[tokio::test]
async fn waits() {}
