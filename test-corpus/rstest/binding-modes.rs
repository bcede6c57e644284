//@ deps: rstest-0.29 rstest-0.21
use rstest::*;

#[rstest]
#[case(1)]
fn changed(#[case] mut n: u8, #[values(2)] whole @ _: u8) {
    n += whole;
    assert_eq!(n, 3);
}
