//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1)]
#[cfg_attr(any(), test_case(2))]
#[cfg_attr(all(), test_case(3))]
#[cfg(all())]
#[test_case(4)]
fn takes(_: u8) {}

#[test_case(1)]
#[cfg(any())]
#[test_case(2)]
fn removed(_: u8) {}
