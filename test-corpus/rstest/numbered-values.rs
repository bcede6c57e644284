//@ deps: rstest-0.15
#[rstest::rstest]
fn padded(#[values(0, 1, 2, 3, 4, 5, 6, 7, 8, 9)] _n: u8) {}

#[rstest::rstest]
fn capital(#[values("x")] Text: &str) {}
