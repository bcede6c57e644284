//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::case;

#[case(1)]
#[test_case(2)]
#[test_case::test_case(3)]
#[test_matrix([4, 5])]
#[test_case::test_matrix([6])]
fn takes(_: u8) {}
