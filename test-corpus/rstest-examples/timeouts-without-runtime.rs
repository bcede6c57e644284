//@ deps: rstest-0.29
use rstest::*;
use std::time::Duration;

#[rstest]
#[timeout(Duration::from_millis(100))]
async fn quick() {} //~ gap

#[rstest]
#[case::should_pass(4)]
#[timeout(Duration::from_millis(50))]
#[case::should_timeout(4)]
#[timeout(Duration::from_millis(200))]
async fn overridden(#[case] _expected: u32) {} //~ gap
