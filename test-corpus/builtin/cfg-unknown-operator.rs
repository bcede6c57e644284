#[cfg(either(test))]
#[test]
fn refused() {}
