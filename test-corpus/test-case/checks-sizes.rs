//@ deps: test-case-2.0.2 test-case-2.1.0 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(3 => is len 3)]
#[test_case(4 => it has_length 4)]
#[test_case(5 => is count 5)]
#[test_case(6 => it has_count 1)]
#[test_case(0 => is empty)]
fn upto(n: u8) -> Vec<u8> {
    (0..n).collect()
}
