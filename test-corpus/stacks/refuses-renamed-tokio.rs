//@ deps: stacks-renamed
#[runtime::test]
async fn asynchronous() {}
