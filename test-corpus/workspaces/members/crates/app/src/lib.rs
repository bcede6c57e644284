#[test]
fn r#gen() {}
