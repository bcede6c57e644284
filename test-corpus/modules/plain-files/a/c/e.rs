#[test]
fn in_a_c_e() {}
