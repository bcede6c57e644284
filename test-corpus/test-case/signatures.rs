//@ deps: test-case-3.3.1 test-case-3.4.1
use test_case::test_case;

#[test_case(1u8, "a")]
pub(crate) fn generic<'a, T: Copy>(_: T, _: &'a str) where T: Default {}

#[test_case((1, 2) => 3)]
pub const fn constant((a, b): (u8, u8)) -> u8 {
    a + b
}

#[test]
fn still_callable() {
    assert_eq!(constant((2, 2)), 4);
}
