#[test]
fn hyphen() {}
