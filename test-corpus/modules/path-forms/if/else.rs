#[test]
fn in_keyword_file() {}
