#[test]
fn parameter(#[cfg(any())] _: u8) {}
