#[test]
fn in_child() {}
