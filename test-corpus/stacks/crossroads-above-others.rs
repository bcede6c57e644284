//@ deps: stacks-casing-0.2
use crossroads::crossroads;
use ntest::test_case;
use ntest::timeout;
use test_casing::test_casing;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[crossroads]
#[test]
fn above_test() {
    match fork!() { a => {}, b => {} }
}

#[crossroads]
#[tokio::test]
async fn above_tokio() {
    async {}.await;
    match fork!() { a => {}, b => {} }
}

#[crossroads]
#[async_std::test]
async fn above_async_std() {
    async {}.await;
    match fork!() { a => {}, b => {} }
}

#[crossroads]
#[test_log::test]
fn above_test_log() {
    match fork!() { a => {}, b => {} }
}

#[crossroads]
#[timeout(1000)]
fn above_timeout() {
    match fork!() { a => {}, b => {} }
}

#[crossroads]
#[decorate(RETRY)]
fn above_decorate() {
    match fork!() { a => {}, b => {} }
}

#[crossroads]
#[crossroads]
fn above_crossroads() {
    match fork!() { a => {}, b => {} }
}

#[crossroads]
#[test_case(1)]
fn above_test_case(n: u8) {
    assert!(n > 0);
    match fork!() { a => {}, b => {} }
}

#[crossroads]
#[test_casing(1, [1])]
fn above_test_casing(n: u8) {
    assert!(n > 0);
    match fork!() { a => {}, b => {} }
}
