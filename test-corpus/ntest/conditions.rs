//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(1)]
#[cfg_attr(test, test_case(2), ignore)]
#[cfg_attr(any(), test_case(3))]
#[cfg(all())]
fn unfolded(_n: u8) {}

#[test_case(1)]
#[test_case(2)]
#[cfg(any())]
fn removed(_n: u8) {}
