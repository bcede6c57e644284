#[test]
fn never_mounted() {}
