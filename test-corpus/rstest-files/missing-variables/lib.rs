//@ deps: rstest-0.29
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn empty(#[base_dir = "$CARGO_MANIFEST_DIR/d"] #[files("a${UNSET_HERE}.txt")] #[ignore_missing_env_vars] _p: PathBuf) {}
