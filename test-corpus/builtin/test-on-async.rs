#[test]
async fn waits() {}
