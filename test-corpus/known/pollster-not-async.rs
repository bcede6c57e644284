//@ deps: known-attributes
#[pollster::test]
fn plain() {}
