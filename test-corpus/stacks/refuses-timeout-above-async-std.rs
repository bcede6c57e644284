//@ deps: stacks-casing-0.2
use ntest::timeout;

#[timeout(1000)]
#[async_std::test]
async fn stacked() {
    async {}.await;
}
