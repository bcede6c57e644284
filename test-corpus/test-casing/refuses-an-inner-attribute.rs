//@ deps: test-casing-0.1 test-casing-0.2
#[test_casing::test_casing(1, [1])]
fn skipped(_n: u8) {
    #![ignore]
}
