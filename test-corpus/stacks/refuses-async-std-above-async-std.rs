//@ deps: stacks-casing-0.2
#[async_std::test]
#[async_std::test]
async fn stacked() {
    async {}.await;
}
