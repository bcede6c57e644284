//@ deps: stacks-casing-0.2
use crossroads::crossroads;
use ntest::timeout;
use test_casing::test_casing;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[tokio::test]
#[test_log::test]
async fn above_test_log() {
    async {}.await;
}

#[tokio::test]
#[timeout(1000)]
async fn above_timeout() {
    async {}.await;
}

#[tokio::test]
#[decorate(RETRY)]
async fn above_decorate() {
    async {}.await;
}

#[tokio::test]
#[crossroads]
async fn above_crossroads() {
    async {}.await;
    match fork!() { a => {}, b => {} }
}

#[tokio::test]
#[test_casing(1, [1])]
async fn above_test_casing(n: u8) {
    async {}.await;
    assert!(n > 0);
}
