//@ deps: rstest-0.29
//@ gap: unsupported-pattern edge
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn edge(#[files("d/*")] #[exclude(r"\<a")] _p: PathBuf) {}
