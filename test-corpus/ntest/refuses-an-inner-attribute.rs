//@ deps: ntest-0.10
#[ntest::test_case(1)]
fn lints(n: u8) {
    #![allow(unused)]
}
