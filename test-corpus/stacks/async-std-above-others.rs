//@ deps: stacks-casing-0.2
use ntest::timeout;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[async_std::test]
#[test]
async fn above_test() {
    async {}.await;
}

#[async_std::test]
#[test_log::test]
async fn above_test_log() {
    async {}.await;
}

#[async_std::test]
#[timeout(1000)]
async fn above_timeout() {
    async {}.await;
}

#[async_std::test]
#[decorate(RETRY)]
async fn above_decorate() {
    async {}.await;
}
