#[test]
fn in_shared() {}
