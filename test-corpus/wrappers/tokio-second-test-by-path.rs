//@ deps: tokio-1.37 tokio-1.38
#[tokio::test]
#[core::prelude::v1::test]
async fn doubled_or_refused() {}
