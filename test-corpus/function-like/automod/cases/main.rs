#[test]
fn skipped() {}
