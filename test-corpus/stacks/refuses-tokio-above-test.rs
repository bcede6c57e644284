//@ deps: stacks-casing-0.2
#[tokio::test]
#[test]
async fn stacked() {
    async {}.await;
}
