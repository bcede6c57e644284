#[test]
fn beside_the_caller() {}
