#[cfg(test, debug_assertions)]
#[test]
fn refused() {}
