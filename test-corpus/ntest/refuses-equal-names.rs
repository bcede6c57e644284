//@ deps: ntest-0.10
use ntest::test_case;

#[test_case("a b")]
#[test_case("a_b")] //~ gap
fn clash(_text: &str) {}
