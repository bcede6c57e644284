//@ deps: stacks-casing-0.2
use ntest::timeout;
use test_casing::test_casing;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[test_casing(1, [1])]
#[test]
fn above_test(n: u8) {
    assert!(n > 0);
}

#[test_casing(1, [1])]
#[tokio::test]
async fn above_tokio(n: u8) {
    async {}.await;
    assert!(n > 0);
}

#[test_casing(1, [1])]
#[async_std::test]
async fn above_async_std(n: u8) {
    async {}.await;
    assert!(n > 0);
}

#[test_casing(1, [1])]
#[test_log::test]
fn above_test_log(n: u8) {
    assert!(n > 0);
}

#[test_casing(1, [1])]
#[timeout(1000)]
fn above_timeout(n: u8) {
    assert!(n > 0);
}

#[test_casing(1, [1])]
#[decorate(RETRY)]
fn above_decorate(n: u8) {
    assert!(n > 0);
}
