//@ env: RUSTFLAGS=--cap-lints warn
#[test]
#[ignore("slow")]
fn list_form() {}
