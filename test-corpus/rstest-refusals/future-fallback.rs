//@ deps: rstest-0.29
use rstest::*;

#[rstest]
#[case()]
#[tokio::test]
async fn f(#[future] #[case(default)] _a: u8) {}
