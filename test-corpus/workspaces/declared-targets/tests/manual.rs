#[test]
fn in_manual() {}
