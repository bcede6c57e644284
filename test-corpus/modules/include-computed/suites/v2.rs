#[test]
fn in_v2() {}
