//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_matrix;

#[test_matrix([1, 2], [3] => is gt 3)]
#[test_matrix([4], [5, 6] => ignore["later"] 9)]
#[test_matrix([255], 1..3 => panics "overflow")]
fn adds(a: u8, b: u8) -> u8 {
    a.checked_add(b).expect("overflow")
}
