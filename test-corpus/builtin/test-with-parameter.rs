#[test]
fn takes(_: u8) {}
