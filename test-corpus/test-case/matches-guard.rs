//@ deps: test-case-2.0.0 test-case-2.0.1 test-case-2.0.2 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(3 => matches x if x > 1)]
#[test_case(0 => matches x if x > 1 ; "fails where guards count")]
fn same(n: u8) -> u8 {
    n
}
