//@ deps: rstest-0.29 rstest-0.26 rstest-0.25 rstest-0.18
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn everything(#[files("d/**/*")] _path: PathBuf) {}
