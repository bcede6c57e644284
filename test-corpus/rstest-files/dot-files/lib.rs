//@ deps: rstest-0.29 rstest-0.18
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn hidden(#[files("d/**/?")] #[files("d/.a")] _p: PathBuf) {}

#[rstest]
fn shown(#[files("d/**/?")] #[files("d/.*")] #[include_dot_files] _p: PathBuf) {}
