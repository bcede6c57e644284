#[test]
fn in_zeta() {}
