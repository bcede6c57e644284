//@ deps: stacks-casing-0.2
use ntest::test_case;

#[tokio::test] //~ gap
#[test_case(1)]
async fn stacked(n: u8) {
    async {}.await;
    assert!(n > 0);
}
