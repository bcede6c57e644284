//@ deps: known-attributes
//@ names-only: the attribute stays as it is written
#[rustversion::attr(not(nightly), ignore = "needs nightly")]
#[test]
fn above() {}

#[test]
#[rustversion::attr(stable, ignore)]
fn below() {}

#[rustversion::attr(since(1.40), test, ignore)]
fn made() {}

#[rustversion::attr(before(1.40), test)]
fn not_made() {}

#[rustversion::attr(since(1.40), const)]
fn constant() {}
