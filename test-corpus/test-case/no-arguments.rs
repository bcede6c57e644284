//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case()]
fn takes() {}
