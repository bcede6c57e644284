#[test]
fn in_leaf() {}
