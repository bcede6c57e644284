//@ deps: rstest-0.29 rstest-0.18 rstest-0.18.0
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn parent(#[files("..")] #[files("lib.rs")] _p: PathBuf) {}
