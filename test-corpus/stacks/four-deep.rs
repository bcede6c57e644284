//@ deps: stacks-casing-0.2
use ntest::timeout;

#[crossroads::crossroads]
#[test_casing::test_casing(2, [1, 2])]
#[test_log::test(tokio::test)]
#[timeout(1000)]
async fn all(n: u8) {
    let limit = match fork!() { tight => 2, loose => 3 };
    assert!(async { n }.await < limit);
}
