#[test]
fn generic<T>() {}
