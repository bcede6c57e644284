//@ deps: rstest-0.29 rstest-0.22
use rstest::*;

#[fixture]
fn pair() -> (u8, u8) {
    (1, 2)
}

#[fixture]
fn sum(#[from(pair)] (a, b): (u8, u8)) -> u8 {
    a + b
}

#[rstest]
fn added(sum: u8, #[from(sum)] #[with((3, 4))] other: u8) {
    assert_eq!((sum, other), (3, 7));
}
