//@ deps: ntest-0.9.2-tokio-1.38 stacks-casing-0.2
#[ntest::timeout(1000)]
#[tokio::test]
async fn above() {}
