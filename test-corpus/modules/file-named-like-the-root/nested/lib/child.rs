#[test]
fn below_lib() {}
