//@ deps: rstest-0.29
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn f(#[files("lib.rs")] #[exclude("(?!a)")] _p: PathBuf) {}
