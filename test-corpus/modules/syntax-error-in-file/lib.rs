mod broken;
#[test]
fn kept() {}
