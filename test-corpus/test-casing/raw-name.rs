//@ deps: test-casing-0.1 test-casing-0.2
#[test_casing::test_casing(1, [1])]
fn r#match(_n: u8) {}

#[test_casing::test_casing(1, [1])]
fn r#plain<>(_n: u8) {}
