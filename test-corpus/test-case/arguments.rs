//@ deps: test-case-2.0.0 test-case-2.0.1 test-case-2.0.2 test-case-2.1.0 test-case-2.2.1 test-case-2.2.2 test-case-3.0.0 test-case-3.1.0 test-case-3.2.1 test-case-3.3.0 test-case-3.3.1 test-case-3.3.1-inner-3.4.1 test-case-3.4.0 test-case-3.4.1
use test_case::test_case;

#[test_case(1, -2)]
#[test_case(30, 4)]
#[test_case(5, 6 ; "Two small numbers")]
fn differs(left: i32, right: i32) {
    assert_ne!(left, right);
}
