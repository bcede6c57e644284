//@ deps: stacks-casing-0.2
#[tokio::test]
#[async_std::test]
async fn stacked() { //~ gap
    async {}.await;
}
