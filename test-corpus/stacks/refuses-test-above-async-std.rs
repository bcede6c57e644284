//@ deps: stacks-casing-0.2
#[test]
#[async_std::test]
async fn stacked() {
    async {}.await;
}
