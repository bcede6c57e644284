//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[tokio::test]
async fn f(#[future(now)] _a: u8) {}
