//@ deps: stacks-casing-0.2
#[test_log::test]
#[tokio::test]
async fn stacked() {
    async {}.await;
}
