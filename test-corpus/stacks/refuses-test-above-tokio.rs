//@ deps: stacks-casing-0.2
#[test]
#[tokio::test]
async fn stacked() {
    async {}.await;
}
