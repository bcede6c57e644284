#![no_implicit_prelude]

#[test]
fn without_prelude() {}
