//@ deps: stacks-casing-0.2
use ntest::test_case;
use ntest::timeout;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[test_case(1)]
#[test]
fn above_test(n: u8) {
    assert!(n > 0);
}

#[test_case(1)]
#[timeout(1000)]
fn above_timeout(n: u8) {
    assert!(n > 0);
}

#[test_case(1)]
#[decorate(RETRY)]
fn above_decorate(n: u8) {
    assert!(n > 0);
}

#[test_case(1)]
#[test_case(2)]
fn above_test_case(n: u8) {
    assert!(n > 0);
}
