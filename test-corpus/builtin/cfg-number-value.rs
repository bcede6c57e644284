#[cfg(target_pointer_width = 64)]
#[test]
fn refused() {}
