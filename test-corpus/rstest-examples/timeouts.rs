//@ deps: rstest-0.29
use rstest::*;
use std::time::Duration;

#[rstest]
#[timeout(Duration::from_secs(60))]
#[tokio::test]
async fn quick() {}

#[rstest]
#[case::should_pass(Duration::from_millis(1), 4)]
#[timeout(Duration::from_millis(50))]
#[case::should_timeout(Duration::from_secs(30), 4)]
#[case::should_fail_value(Duration::from_millis(1), 5)]
#[timeout(Duration::from_secs(60))]
#[tokio::test]
async fn overridden(#[case] delay: Duration, #[case] expected: u32) {
    tokio::time::sleep(delay).await;
    assert_eq!(2 + 2, expected);
}

#[rstest]
#[should_panic(expected = "by zero")]
fn panics() {
    let _ = 10 / std::hint::black_box(0);
}
