//@ deps: test-case-3.1.0 test-case-3.2.1 test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

/// Documented above.
#[inline]
#[test_case(1)]
#[allow(unused_variables)]
#[test_case(2 => ignore)]
#[should_panic]
#[test_case(3)]
#[deny(unsafe_code)]
/// Documented below.
#[allow(clippy::all)]
fn fails(n: u8) {
    panic!()
}
