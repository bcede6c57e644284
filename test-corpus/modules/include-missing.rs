#[test]
fn kept() {}
include!("absent.rs");
