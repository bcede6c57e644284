//@ deps: stacks-casing-0.2
use test_casing::test_casing;
use test_casing::{decorate, decorators::Retry};

const RETRY: Retry = Retry::times(1);

#[decorate(RETRY)]
#[test_casing(1, [1])]
fn stacked(n: u8) {
    assert!(n > 0);
}
