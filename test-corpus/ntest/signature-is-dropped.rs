//@ deps: ntest-0.10
#[ntest::test_case(1, 2, 3)]
pub async unsafe fn bare<'a, T>(mut a: u8, ref b: u8, #[allow(unused)] c @ _: u8) where T: 'a {
    assert_eq!(a + b, c);
}
