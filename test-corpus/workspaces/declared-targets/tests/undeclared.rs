#[test]
fn never_built() {}
