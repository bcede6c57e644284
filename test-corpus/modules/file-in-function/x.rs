#[test]
fn not_listed() {}
