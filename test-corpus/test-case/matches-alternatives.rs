//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(3 => matches 3 | 4)]
fn same(n: u8) -> u8 {
    n
}
