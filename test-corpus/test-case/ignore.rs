//@ deps: test-case-2.0.0 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 => ignore 1)]
#[test_case(2 => inconclusive -2)]
#[test_case(3 => ignore inconclusive 3)]
#[test_case(4 => ignore matches 4)]
#[test_case(5 => ignore panics)]
#[test_case(6 => inconclusive is gt 1)]
fn same(n: i8) -> i8 {
    n
}
