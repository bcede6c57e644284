#[test]
fn named_after_the_file() {}
