//! Docs come first.
#![cfg(any())]

mod no_such_file;
#[test]
fn lost() {}
