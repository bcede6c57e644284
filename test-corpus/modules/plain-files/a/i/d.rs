#[test]
fn in_a_i_d() {}
