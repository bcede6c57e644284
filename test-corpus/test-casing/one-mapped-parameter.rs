//@ deps: test-casing-0.1
#[test_casing::test_casing(2, ["a", "b"].map(String::from))]
fn borrowed(#[map(ref)] text: &str) {
    assert_eq!(text, "a");
}
