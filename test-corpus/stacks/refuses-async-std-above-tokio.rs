//@ deps: stacks-casing-0.2
#[async_std::test]
#[tokio::test]
async fn stacked() {
    async {}.await;
}
