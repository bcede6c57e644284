//@ deps: rstest-0.29
use rstest::*;
use std::path::PathBuf;

#[rstest]
#[case(1)]
fn last(#[files("d/*")] mut p: PathBuf, #[values(1)] _v: u8, #[case] _c: u8, #[files("d/a*")] _q: PathBuf) {
    assert!(p.pop());
}
