//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn readable(#[files("tests/configs/*.toml")] _path: std::path::PathBuf) {}
