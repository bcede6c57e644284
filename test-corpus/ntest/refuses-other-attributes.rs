//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(1)]
#[ntest::test_case(2)] //~ gap
fn by_path(_n: u8) {}
#[test_case(1)]
#[rustfmt::skip] //~ gap
fn tool(_n: u8) {}
#[test_case(1)]
#[doc = concat!("a", "b")] //~ gap
fn computed(_n: u8) {}
#[test_case(1)]
#[test_case] //~ gap
fn bare(_n: u8) {}
