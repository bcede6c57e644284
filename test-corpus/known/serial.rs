//@ deps: known-attributes
use serial_test::{parallel, serial};

#[test]
#[serial]
fn below() {}

#[serial(database)]
#[test]
#[ignore]
fn above() {}

#[ignore]
#[parallel]
#[test]
fn ignored_from_above() {}

#[serial]
fn alone() {}
