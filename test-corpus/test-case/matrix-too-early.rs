//@ deps: test-case-3.1.0
#[test_case::test_matrix([1, 2])]
fn takes(_: u8) {}
