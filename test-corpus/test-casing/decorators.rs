//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::{decorate, decorators::*};

static IN_TURN: Sequence = Sequence::new();

#[test]
#[decorate(Retry::times(2), Timeout::secs(5),)]
fn two_at_once() {}

#[decorate(&IN_TURN)]
#[decorate(Retry::times(1))]
#[test]
#[ignore]
pub fn repeated() {}

#[test]
#[decorate(Retry::times(1).on_error(|error: &String| error.is_empty()))]
fn with_a_result() -> Result<(), String> {
    Err("no".into())
}

#[decorate(Retry::times(1))]
fn adds_no_test() {}
