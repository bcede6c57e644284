#[test]
fn digit() {}
