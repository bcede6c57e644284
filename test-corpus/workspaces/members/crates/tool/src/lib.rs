#[test]
fn in_tool() {}
