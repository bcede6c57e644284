#[test_case(1)]
fn lost(_: u8) {}
