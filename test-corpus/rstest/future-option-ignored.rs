//@ deps: rstest-0.16
#[rstest::rstest]
#[case(async { 1 })]
#[tokio::test]
async fn not_awaited(#[case] #[future(awt)] n: u8) {
    assert_eq!(n.await, 1);
}
