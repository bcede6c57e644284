//@ deps: test-casing-0.1 test-casing-0.2
/// Goes to each case.
#[allow(unused_variables)]
#[test_casing::test_casing(2, [1, 2])]
#[deny(unsafe_code)]
#[expect(unused)]
#[inline]
pub fn sorted(n: u8) {
    #![warn(unused_mut)]
}
