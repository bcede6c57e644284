#[test]
fn in_argument() {}
