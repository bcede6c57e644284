//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(1, [(String::from("a"), vec![1u8])])]
fn borrowed(#[map(ref = String::as_str)] text: &str, #[allow(unused)] #[map(ref = Vec::<u8>::len)] length: usize) {
    assert_eq!(text.len(), length);
}
