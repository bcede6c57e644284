//@ deps: tokio-1.49-unstable
#[tokio::test(unhandled_panic = "shutdown_runtime")]
async fn shuts_down() {}

#[tokio::test(flavor = "local")]
async fn local() {}
