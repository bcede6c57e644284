#[test]
fn in_a_b() {}
