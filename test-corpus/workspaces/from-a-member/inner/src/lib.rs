#[test]
fn in_inner() {}
