#[test]
fn in_second() {}
