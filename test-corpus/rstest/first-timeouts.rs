//@ deps: rstest-0.12 rstest-0.13
#[rstest::rstest]
#[timeout(std::time::Duration::from_secs(60))]
#[tokio::test]
async fn limited() {}
