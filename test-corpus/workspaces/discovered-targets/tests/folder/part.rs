#[ignore]
#[test]
fn in_folder() {}
