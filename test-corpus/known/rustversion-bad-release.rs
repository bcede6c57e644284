//@ deps: known-attributes
#[rustversion::since(2.0)]
#[test]
fn never() {}
