//@ deps: stacks-casing-0.2
use test_casing::test_casing;

#[async_std::test]
#[test_casing(1, [1])]
async fn stacked(n: u8) { //~ gap
    async {}.await;
    assert!(n > 0);
}
