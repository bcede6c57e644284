//@ deps: stacks-casing-0.2
use ntest::test_case;

#[test_case(1)]
#[async_std::test] //~ gap
async fn stacked(n: u8) {
    async {}.await;
    assert!(n > 0);
}
