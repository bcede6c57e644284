//@ deps: stacks-casing-0.2
use ntest::test_case;

#[test_case(1)]
#[tokio::test] //~ gap
async fn stacked(n: u8) {
    async {}.await;
    assert!(n > 0);
}
