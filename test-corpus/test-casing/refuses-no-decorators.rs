//@ deps: test-casing-0.1 test-casing-0.2
#[test]
#[test_casing::decorate()]
fn undecorated() {}
