#[test]
fn found() {}
