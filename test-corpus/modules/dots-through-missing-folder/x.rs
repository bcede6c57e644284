#[test]
fn unreachable() {}
