//@ deps: ntest-0.9.1 ntest-0.9.3
#[test]
#[ntest::timeout(1000)]
fn lints() {
    #![allow(unused)]
}
