#[test]
fn in_first() {}
