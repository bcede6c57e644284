//@ deps: rstest-0.29 rstest-0.26 rstest-0.25
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn both(#[files("d/*")] #[dirs] _p: PathBuf) {}

#[rstest]
fn below(#[files("d/**")] #[dirs] _p: PathBuf) {}
