#[test]
fn kept() {}
mod absent;
