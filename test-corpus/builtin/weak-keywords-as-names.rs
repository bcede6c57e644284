//@ edition: 2021
#[test]
fn union() {}
#[test]
fn auto() {}
#[test]
fn raw() {}
#[test]
fn safe() {}
#[test]
fn default() {}
#[test]
fn gen() {}
#[test]
fn macro_rules() {}
