//@ deps: ntest-0.9.0 ntest-0.9.1 ntest-0.9.2-tokio-1.37 ntest-0.9.2-inner-0.9.5 ntest-0.9.3 ntest-0.9.4 ntest-0.9.5 ntest-0.10
use ntest::{test_case, timeout};

#[test_case(1, "a-b")]
#[test_case(-2, "C")]
fn cases(_n: i8, _text: &str) {}

#[test]
#[timeout(1000)]
pub fn test_first() {}

// Before 0.9.3 the macro drops the attributes below it, and the test with them.
#[timeout(1000)]
#[test]
fn timeout_first() {}

#[test_case(1)]
#[timeout(1000)]
fn both(_n: u8) {}
