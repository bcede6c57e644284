//@ run: --lib
//@ run: --lib --release
//@ run: --lib --profile bench
#[cfg(debug_assertions)]
#[test]
fn checked() {}
#[cfg(not(debug_assertions))]
#[test]
fn optimised() {}
#[cfg_attr(debug_assertions, ignore)]
#[test]
fn slow() {}
