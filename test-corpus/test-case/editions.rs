//@ deps: test-case-3.4.1
//@ edition: 2018 2024
use test_case::test_case;

#[test_case(1 => matches 1)]
#[test_case(2 => is eq 2)]
fn same(n: u8) -> u8 {
    n
}
