#[test]
fn in_outer() {}
