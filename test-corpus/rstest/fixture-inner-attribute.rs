//@ deps: rstest-0.29
use rstest::*;

#[fixture]
fn quiet() -> u8 {
    #![allow(unused_variables)]
    let unused = 0;
    1
}

#[rstest]
fn uses(quiet: u8) {
    assert_eq!(quiet, 1);
}
