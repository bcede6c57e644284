#[test]
fn in_named() {}
