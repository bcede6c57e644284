//@ deps: stacks-casing-0.1 stacks-casing-0.2
use test_casing::{decorate, decorators::Sequence, test_casing};

static IN_TURN: Sequence = Sequence::new().abort_on_failure();

#[test_casing(2, [1, 2])]
#[async_std::test]
#[decorate(&IN_TURN)]
async fn decorated(n: u8) {
    assert!(async { n }.await < 10);
}

#[test_casing(2, ["1", "x"])]
#[tokio::test]
async fn with_a_result(text: &str) -> Result<(), std::num::ParseIntError> {
    text.parse::<u8>().map(drop)
}
