//@ deps: rstest-0.29
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn resolved(#[files("d/**/*.txt")] _p: PathBuf) {}
