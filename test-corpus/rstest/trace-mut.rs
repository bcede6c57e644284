//@ deps: rstest-0.27 rstest-0.26 rstest-0.21
use rstest::*;

#[rstest]
#[trace]
fn changed(#[values(1)] mut n: u8) {
    n += 1;
    assert_eq!(n, 2);
}
