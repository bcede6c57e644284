//@ deps: ntest-0.10
use ntest::timeout;

#[test]
#[timeout(1_000u32)]
fn suffixed() {}

#[timeout(0x400, abort,)]
#[test]
#[should_panic(expected = "inside")]
fn aborting() {
    panic!("inside");
}

#[test]
#[timeout(1000)]
#[rustfmt::skip]
fn with_a_result() -> Result<(), String> {
    Err("no".into())
}

#[timeout(1000)]
pub fn adds_no_test() {}
