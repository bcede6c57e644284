//@ deps: stacks-casing-0.2
use crossroads::crossroads;
use ntest::timeout;
use test_casing::test_casing;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[test_log::test]
#[test]
fn above_test() {}

#[test_log::test]
#[async_std::test]
async fn above_async_std() {
    async {}.await;
}

#[test_log::test]
#[test_log::test]
fn above_test_log() {}

#[test_log::test]
#[timeout(1000)]
fn above_timeout() {}

#[test_log::test]
#[decorate(RETRY)]
fn above_decorate() {}

#[test_log::test]
#[crossroads]
fn above_crossroads() {
    match fork!() { a => {}, b => {} }
}

#[test_log::test]
#[test_casing(1, [1])]
fn above_test_casing(n: u8) {
    assert!(n > 0);
}
