#[test]
fn in_folder_b() {}
