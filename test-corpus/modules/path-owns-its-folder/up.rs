#[test]
fn above() {}
