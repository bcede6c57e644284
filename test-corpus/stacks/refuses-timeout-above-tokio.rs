//@ deps: stacks-casing-0.2
use ntest::timeout;

#[timeout(1000)]
#[tokio::test]
async fn stacked() {
    async {}.await;
}
