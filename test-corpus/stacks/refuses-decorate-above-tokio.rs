//@ deps: stacks-casing-0.2
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[decorate(RETRY)]
#[tokio::test]
async fn stacked() {
    async {}.await;
}
