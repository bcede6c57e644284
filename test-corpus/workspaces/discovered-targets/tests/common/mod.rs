#[test]
fn in_common() {}
