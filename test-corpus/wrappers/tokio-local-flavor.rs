//@ deps: tokio-1.47 tokio-1.49 tokio-1.54
#[tokio::test(flavor = "local")]
async fn local() {}
