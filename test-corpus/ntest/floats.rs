//@ deps: ntest-0.10
use ntest::test_case;

#[test_case(1.50)]
#[test_case(3.)]
#[test_case(-2.5)]
#[test_case(00.5)]
#[test_case(1_0.0_1f32)]
#[test_case(4f32)]
fn float(_x: f32) {}
