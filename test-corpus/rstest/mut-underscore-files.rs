//@ deps: rstest-0.29 rstest-0.21
use rstest::*;
use std::path::PathBuf;

// From 0.22 the argument misses its list, and gets this fixture.
#[fixture]
fn path() -> PathBuf {
    PathBuf::new()
}

#[rstest]
fn lost(#[files("lib.rs")] mut _path: PathBuf) {
    assert!(_path.pop());
}
