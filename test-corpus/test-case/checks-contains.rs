//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(3 => it contains 2)]
#[test_case(4 => it contains_in_order [1, 2])]
#[test_case(5 => it contains_in_order vec![3,4])]
#[test_case(1 => it not contains 5)]
fn upto(n: u8) -> Vec<u8> {
    (0..n).collect()
}
