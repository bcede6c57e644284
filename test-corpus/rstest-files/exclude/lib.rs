//@ deps: rstest-0.29
use rstest::*;
use std::path::PathBuf;

#[rstest]
fn several(#[files("d/*")] #[exclude(r"(?i)\.txt$")] #[exclude("^d/x")] _p: PathBuf) {}

#[rstest]
fn unicode(#[files("d/*")] #[exclude(r"/\w\d?\.md")] _p: PathBuf) {}

#[rstest]
fn sets(#[files("d/*")] #[exclude(r"/[[:alpha:]&&[^a]--x]|\p{Lu}{3}|\u{e9}")] _p: PathBuf) {}

#[rstest]
fn spaced(#[files("d/*")] #[exclude("(?x) x \\- y # the dash\n | (?<n> 1 )++")] _p: PathBuf) {}

#[rstest]
fn backtracking(#[files("d/*")] #[exclude("(a+)+$")] _p: PathBuf) {}
