//@ deps: rstest-0.29 rstest-0.26 rstest-0.23 rstest-0.19
use rstest::*;

#[fixture]
async fn number(#[default(1)] n: u8) -> u8 {
    n
}

#[fixture]
#[awt]
async fn doubled(#[future] number: u8) -> u8 {
    2 * number
}

#[rstest]
#[case(async { "a" })]
#[tokio::test]
async fn mixed(#[future] #[case] text: &str, #[future(awt)] mut doubled: u8, #[future()] #[with(3)] number: u8) {
    doubled += number.await;
    assert_eq!((text.await, doubled), ("a", 5));
}
