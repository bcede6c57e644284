//@ deps: rstest-0.29 rstest-0.20 rstest-0.19
use rstest::*;

mod support {
    #[rstest::fixture]
    pub fn seed(#[default(1)] n: u8) -> u8 {
        n
    }
}

#[rstest]
fn by_path(#[from(crate::support::seed)] #[with(2)] n: u8) {
    assert_eq!(n, 2);
}
