#[test]
fn in_dir_f() {}
