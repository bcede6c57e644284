//@ run: --doc
//@ names-only: doctests have no expansion
//@ env: RUSTC_BOOTSTRAP=1
/// ```E0308
fn f0() {}
/// ```E0308,compile_fail
fn f1() {}
/// ```E03
fn f2() {}
/// ```Eabcd
fn f3() {}
