//@ deps: tokio-1.54
#[tokio::test]
async fn kept(_n: u8) {}
