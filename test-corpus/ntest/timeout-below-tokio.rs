//@ deps: ntest-0.9.2-tokio-1.37 ntest-0.9.2-tokio-1.38 stacks-casing-0.2
// tokio 1.38 moved its `#[test]` to the end, where ntest_timeout 0.9.2 drops it.
#[tokio::test]
#[ntest::timeout(1000)]
async fn below() {
    async {}.await;
}
