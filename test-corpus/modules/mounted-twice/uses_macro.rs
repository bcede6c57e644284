#[test]
fn always() {}
slow_test!(sometimes);
