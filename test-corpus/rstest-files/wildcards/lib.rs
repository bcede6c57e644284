//@ deps: rstest-0.29
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn one_letter(#[files("d/?1")] _p: PathBuf) {}

#[rstest]
fn sets(#[files("d/[a-b]*")] #[files("./d/[!a-z{]?")] #[files("d//a1/")] _p: PathBuf) {}

#[rstest]
fn braces(#[files("d/{a,b}")] _p: PathBuf) {}

#[rstest]
fn deep(#[files("**/**/a?")] #[files("missing/../d/*/../c3")] _p: PathBuf) {}
