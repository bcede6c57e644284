//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn readable(#[files("tests/configs/*.toml")] path: std::path::PathBuf) {
    assert!(std::fs::read_to_string(path).is_ok());
}
