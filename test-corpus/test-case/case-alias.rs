//@ deps: test-case-2.0.2 test-case-2.1.0 test-case-3.4.1
#[test_case::test_case(1)]
#[case(2)]
#[test_case::case(3)]
fn takes(_: u8) {}
