//@ deps: rstest-0.29 rstest-0.23 rstest-0.22
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn moved(#[base_dir = "d/sub"] #[files("*")] #[files("../*.txt")] _p: PathBuf) {}
