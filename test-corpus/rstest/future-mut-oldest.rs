//@ deps: rstest-0.18
use rstest::*;

#[fixture]
async fn number() -> u8 {
    1
}

#[rstest]
#[awt]
#[tokio::test]
async fn awaited(#[future] mut number: u8) {
    assert_eq!(number, 1);
}
