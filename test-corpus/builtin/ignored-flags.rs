//@ run: --lib -- --ignored
//@ run: --lib -- --include-ignored
//@ run: --lib -- --ignored slow
//@ run: --lib -- --ignored --skip slow
//@ run: --lib -- --ignored quick
#[test]
fn quick() {}
#[ignore]
#[test]
fn slow() {}
#[ignore = "needs a server"]
#[test]
fn remote() {}
