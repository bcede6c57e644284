//@ deps: rstest-0.12 rstest-0.13 rstest-0.14 rstest-0.15 rstest-0.16 rstest-0.17
use rstest::*;

#[fixture]
fn sum(#[default(1)] a: u8, #[default("2")] mut b: u8) -> u8 {
    b += a;
    b
}

#[fixture]
#[once]
fn shared() -> u8 {
    7
}

#[rstest]
fn fixtures(sum: u8, #[from(sum)] #[with(3)] five: u8, shared: &u8) {
    assert_eq!((sum, five, *shared), (3, 5, 7));
}

#[rstest]
#[case::parsed("1")]
#[ignore]
#[case(2)]
#[trace]
fn cases(#[case] n: u8, _sum: u8) {
    assert_eq!(n, 1);
}

#[rstest(text => ["a b", "c"])]
#[case(1)]
fn matrix(#[case] n: i8, #[values(1, -2)] v: i8, text: &str) {
    assert!(n == v && !text.is_empty());
}

#[rstest]
#[case(async { &1 })]
#[tokio::test]
async fn future(#[case] #[future] n: &u8) {
    assert_eq!(*n.await, 1);
}
