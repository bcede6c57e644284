#[test]
fn in_gated() {}
