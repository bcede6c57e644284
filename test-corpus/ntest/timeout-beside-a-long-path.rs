//@ deps: ntest-0.9.0 ntest-0.9.1
#[test]
#[ntest::timeout(1000)]
#[rustfmt::skip] //~ gap
fn formatted() {}
