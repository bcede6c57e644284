#[test]
fn below_main() {}
