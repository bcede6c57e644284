//@ deps: known-attributes
use test_strategy::proptest;

#[proptest]
fn alone(#[strategy(0..9u8)] n: u8) {
    assert!(n < 9);
}

#[proptest(cases = 2)]
#[test]
#[ignore]
fn with_test_below(_n: u8) {}

#[proptest(async = pollster::block_on, cases = 2)]
async fn awaits(_n: u8) {}
