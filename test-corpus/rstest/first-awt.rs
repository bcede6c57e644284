//@ deps: rstest-0.16 rstest-0.17
#[rstest::rstest]
#[case(async { 1 })]
#[awt]
#[tokio::test]
async fn awaited(#[case] #[future] n: u8) {
    assert_eq!(n, 1);
}
