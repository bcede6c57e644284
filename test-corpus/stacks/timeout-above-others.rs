//@ deps: stacks-casing-0.2
use crossroads::crossroads;
use ntest::timeout;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[timeout(1000)]
#[test]
fn above_test() {}

#[timeout(1000)]
#[test_log::test]
fn above_test_log() {}

#[timeout(1000)]
#[decorate(RETRY)]
fn above_decorate() {}

#[timeout(1000)]
#[crossroads]
fn above_crossroads() {
    match fork!() { a => {}, b => {} }
}
