//@ deps: stacks-casing-0.2
#[tokio::test]
#[tokio::test]
async fn stacked() {
    async {}.await;
}
