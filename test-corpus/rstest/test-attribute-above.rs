//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[test]
#[rstest]
fn twice() {}

#[tokio::test]
#[rstest]
async fn once() {}
