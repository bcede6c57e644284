//@ deps: stacks-casing-0.2
#[test_log::test]
fn lints() {
    #![allow(unused)]
}
