//@ deps: stacks-casing-0.2
use ntest::test_case;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[decorate(RETRY)]
#[test_case(1)]
fn stacked(n: u8) {
    assert!(n > 0);
}
