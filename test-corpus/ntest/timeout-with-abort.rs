//@ deps: ntest-0.9.5 ntest-0.10
#[test]
#[ntest::timeout(1000, abort)]
fn aborts() {}
