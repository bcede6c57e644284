//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn f(#[files("lib.rs")] #[mode = text] _p: &str) {}
