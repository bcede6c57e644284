//@ deps: rstest-0.29 rstest-0.25 rstest-0.24
use rstest::*;

#[rstest]
#[case(1)]
#[case(2)]
#[tokio::test]
#[ignore]
async fn runtime(#[case] _n: u8) {}

#[rstest]
#[test]
#[case(1)]
#[test]
#[case(2)]
fn above_each(#[case] _n: u8) {}
