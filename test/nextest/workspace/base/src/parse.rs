crate::cases!(empty nested slow_input trailing);

#[test]
#[ignore]
fn huge() {}

#[test]
#[ignore]
fn broken() {}
