//@ deps: stacks-renamed
#[logged::test]
fn logs() {}
