#[test]
fn seen() {}
