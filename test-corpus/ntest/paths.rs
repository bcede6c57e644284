//@ deps: ntest-0.10
use ntest::test_case;

const LOCAL: u8 = 1;

#[test_case(u8::MAX)]
#[test_case(::core::primitive::u8::MIN)]
#[test_case(self::LOCAL)]
fn path(_n: u8) {}

#[test_case(None)]
fn option(_n: Option<u8>) {}
