//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(5 => is gt 1 and lt 20 or eq 0)]
fn same(n: u8) -> u8 {
    n
}
