#[cfg(not(a, b))]
#[test]
fn refused() {}
