#[test]
fn below_the_caller() {}
