//@ deps: known-attributes
#[serial_test::serial]
#[test_case::test_case(1)]
fn takes(_: u8) {}
