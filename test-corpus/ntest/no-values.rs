//@ deps: ntest-0.10
#[ntest::test_case()]
fn keeps_its_name() {}

#[ntest::test_case]
fn without_parentheses() {}
