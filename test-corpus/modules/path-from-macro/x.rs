#[test]
fn in_x() {}
