//@ deps: tokio-1.50 tokio-1.54
#[tokio::test(name = "worker")]
async fn named() {}
