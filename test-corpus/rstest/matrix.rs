//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest]
#[case::low(1)]
#[ignore]
#[case::high(2)]
fn grid(#[values(true, false)] flag: bool, #[case] n: u8, #[values('a', '\'')] letter: char) {
    assert!(flag || n > 0 || letter == 'a');
}
