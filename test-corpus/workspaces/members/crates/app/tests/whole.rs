#[test]
fn in_app_test() {}
