//@ deps: rstest-0.29
use rstest::*;
use rstest_reuse::{self, *};

#[template]
#[rstest(a, case(1), case(2))]
fn compact(a: u8) {}

#[template]
#[rstest::rstest]
#[case(async { 3 })]
#[tokio::test]
async fn by_path(#[future(awt)] #[case] a: u8) {}

#[apply(compact)]
fn first(a: u8) {
    assert!(a < 3);
}

#[apply(by_path)]
async fn second(a: u8) {
    assert_eq!(a, 3);
}
