//@ deps: test-case-2.0.0 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 => is eq 1)]
#[test_case(2 => is equal_to 2)]
#[test_case(3 => it lt 4)]
#[test_case(4 => is less_than 5)]
#[test_case(5 => is gt -1)]
#[test_case(6 => is greater_than 2 + 3)]
#[test_case(7 => is leq 7)]
#[test_case(8 => is less_or_equal_than 7)]
#[test_case(9 => is geq 9)]
#[test_case(10 => is greater_or_equal_than 1)]
fn same(n: i8) -> i8 {
    n
}
