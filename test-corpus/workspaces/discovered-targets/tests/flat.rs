mod common;
#[test]
fn in_flat() {}
