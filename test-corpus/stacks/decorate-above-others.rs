//@ deps: stacks-casing-0.2
use crossroads::crossroads;
use ntest::timeout;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[decorate(RETRY)]
#[test]
fn above_test() {}

#[decorate(RETRY)]
#[test_log::test]
fn above_test_log() {}

#[decorate(RETRY)]
#[timeout(1000)]
fn above_timeout() {}

#[decorate(RETRY)]
#[decorate(RETRY)]
fn above_decorate() {}

#[decorate(RETRY)]
#[crossroads]
fn above_crossroads() {
    match fork!() { a => {}, b => {} }
}
