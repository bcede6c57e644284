//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest(a, b, case(1, 2), #[cfg(any())] case(2, 3), #[ignore] case::named(3, 4),)]
#[case(4, 5)]
fn listed(b: u8, mut a: u8) {
    a += 1;
    assert_eq!(a, b);
}
