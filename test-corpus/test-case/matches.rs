//@ deps: test-case-2.0.0 test-case-2.0.1 test-case-2.0.2 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(Some(3) => matches Some(3))]
#[test_case(None => matches None)]
#[test_case(Some(1) => matches Some(1 | 2))]
#[test_case(Some(9) => matches _ ; "anything")]
fn same(n: Option<u8>) -> Option<u8> {
    n
}
