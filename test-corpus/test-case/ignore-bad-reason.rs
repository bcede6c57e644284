//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1 => ignore [1, 2])]
fn pair(n: u8) -> [u8; 2] {
    [n, 2]
}
