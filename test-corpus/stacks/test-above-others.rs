//@ deps: stacks-casing-0.2
use ntest::timeout;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[test]
#[test]
fn above_test() {}

#[test]
#[test_log::test]
fn above_test_log() {}

#[test]
#[timeout(1000)]
fn above_timeout() {}

#[test]
#[decorate(RETRY)]
fn above_decorate() {}
