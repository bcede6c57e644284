//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(1, name = "chosen")]
#[test_case(test_name = "in first place", 2)]
#[test_case(3, name = "#3")]
#[test_case(4)]
fn unused_name(_n: u8) {}

#[test_case('a', b'a', b"a", 1e3, name = "unnameable_values")]
fn r#loop(_a: char, _b: u8, _c: &[u8], _d: f64) {}
