#[test]
fn never_included() {}
