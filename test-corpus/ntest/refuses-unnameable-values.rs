//@ deps: ntest-0.10
use ntest::test_case;

#[test_case('a')] //~ gap
fn character(_c: char) {}
#[test_case(b'a')] //~ gap
fn byte(_b: u8) {}
#[test_case(b"a")] //~ gap
fn bytes(_b: &[u8]) {}
#[test_case(1.0)]
#[test_case(1e3)] //~ gap
fn exponent(_x: f64) {}
#[test_case(r#RAW)] //~ gap
fn raw_value(_n: u8) {}
#[test_case(1)]
fn r#raw_function(_n: u8) {} //~ gap
