#[cfg(a)] //~ gap
#[test]
fn a() {}
