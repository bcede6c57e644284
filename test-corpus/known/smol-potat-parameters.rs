//@ deps: known-attributes
#[smol_potat::test]
#[test_case::test_case(1)]
async fn takes(_: u8) {} //~ gap
