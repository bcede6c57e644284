//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

fn is_even(n: u8) {
    assert_eq!(n % 2, 0);
}

fn above(limit: u8) -> impl Fn(u8) {
    move |n| assert!(n > limit)
}

#[test_case(1 => with |n: u8| assert!(n > 0))]
#[test_case(2 => using is_even)]
#[test_case(3 => using above(2))]
#[test_case(5 => using crate::is_even ; "odd")]
fn same(n: u8) -> u8 {
    n
}
