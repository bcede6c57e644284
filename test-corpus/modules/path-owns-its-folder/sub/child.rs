#[test]
fn beside_its_parent() {}
