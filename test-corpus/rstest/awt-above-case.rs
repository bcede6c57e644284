//@ deps: rstest-0.26 rstest-0.25
use rstest::*;

#[rstest]
#[awt]
#[case(async { 1 })]
#[tokio::test]
async fn awaited(#[future] #[case] n: u8) {
    assert_eq!(n, 1);
}
