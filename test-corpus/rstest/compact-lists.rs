//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest(b => [1, 2,], c, case(0), d => ["x"])]
fn first(#[values(3)] a: u8, mut b: u8, c: u8, d: &str) {
    b += a + c;
    assert!(b > 3, "{d}");
}
