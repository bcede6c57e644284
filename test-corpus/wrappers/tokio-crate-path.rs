//@ deps: tokio-1.26 tokio-1.27
#[tokio::test(crate = "::tokio")]
async fn global() {}
