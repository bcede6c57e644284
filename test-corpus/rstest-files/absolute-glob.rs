//@ deps: rstest-0.29
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn f(#[files("$CARGO_MANIFEST_DIR/lib.rs")] _p: PathBuf) {}
