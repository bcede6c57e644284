#[test]
fn in_two() {}
