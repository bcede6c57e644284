#[cfg_attr(test)]
#[test]
fn refused() {}
