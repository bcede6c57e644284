#[test]
fn by_environment() {}
