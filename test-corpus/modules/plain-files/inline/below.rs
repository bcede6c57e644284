#[test]
fn in_inline_below() {}
