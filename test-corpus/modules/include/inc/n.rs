#[test]
fn beside_the_included_file() {}
