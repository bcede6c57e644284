#[test]
fn expands() {}
