//@ deps: test-case-3.4.1
use test_case::test_case;

#[test_case(1)]
struct Unit;
