//@ deps: rstest-0.29 rstest-0.26
use rstest::*;
use tokio::test as runtime;

#[rstest]
#[test_attr(runtime(flavor = "current_thread"))]
#[case(1)]
#[case(2)]
async fn everywhere(#[case] _n: u8) {}
