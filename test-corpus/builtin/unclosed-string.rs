#[test]
fn before() {}
const TEXT: &str = "never closed;
