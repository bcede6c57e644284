//@ run: --doc
//@ names-only: doctests have no expansion
//@ run: --doc -- --ignored
/// ```rust
fn f0() {}
/// ```text
fn f1() {}
/// ```rs
fn f2() {}
/// ```Rust
fn f3() {}
/// ```no-run
fn f4() {}
/// ```no_run,x
fn f5() {}
/// ```x,no_run
fn f6() {}
/// ```x,rust
fn f7() {}
/// ```rust,x,ignore
fn f8() {}
/// ```rust,x
fn f9() {}
/// ```ignore
fn f10() {}
/// ```ignore, no_run
fn f11() {}
/// ```should_panic
fn f12() {}
/// ```compile_fail
fn f13() {}
/// ```x,compile_fail
fn f14() {}
/// ```rust,x,compile_fail
fn f15() {}
/// ```compile_fail,E0308
fn f16() {}
/// ```E0308
fn f17() {}
/// ```test_harness
fn f18() {}
/// ```standalone_crate
fn f19() {}
/// ```edition2018
fn f20() {}
/// ```editionx
fn f21() {}
/// ```rust2021
fn f22() {}
/// ```custom
fn f23() {}
/// ```rust,custom
fn f24() {}
/// ```a=b
fn f25() {}
/// ```rust;
fn f26() {}
/// ```rust,;
fn f27() {}
/// ```(a comment)
fn f28() {}
/// ```ignore (why)
fn f29() {}
/// ```ignore(why)
fn f30() {}
/// ```text (why)
fn f31() {}
/// ```rust (open
fn f32() {}
/// ```{.class}
fn f33() {}
/// ```rust {.class}
fn f34() {}
/// ```text{.class}
fn f35() {}
/// ```text {.class}
fn f36() {}
/// ```{rust}
fn f37() {}
/// ```{a=b}
fn f38() {}
/// ```{a="b c" .d} ignore
fn f39() {}
/// ```{.open
fn f40() {}
/// ```"rust"
fn f41() {}
/// ```"ignore" x
fn f42() {}
/// ```ignore-linux
fn f43() {}
/// ```ignore-windows
fn f44() {}
/// ```ignore,ignore-windows
fn f45() {}
/// ```ignore-windows,ignore-x86_64
fn f46() {}
/// ```,
fn f47() {}
/// ```c++,rust
fn f48() {}
/// ```é,rust
fn f49() {}
