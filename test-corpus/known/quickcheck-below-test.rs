//@ deps: known-attributes
#[test]
#[quickcheck_macros::quickcheck]
fn property(_: u8) {}
