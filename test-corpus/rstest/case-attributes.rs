//@ deps: rstest-0.29 rstest-0.25 rstest-0.18
use rstest::*;

#[ignore]
#[rstest]
#[case(1)]
#[case(2)]
/// Only for the third.
#[should_panic(expected = "three")]
#[case(3)]
#[allow(unused_variables)]
fn owned(#[case] n: u8) {
    assert!(n != 3, "three");
}

#[rstest]
#[case(1)]
#[case(2)]
#[ignore]
fn shared(#[case] _n: u8) {}
