//@ deps: rstest-0.29 rstest-0.26 rstest-0.18 rstest-0.25 rstest-0.19 rstest-0.20 rstest-0.21 rstest-0.22
//@ deps: rstest-0.23 rstest-0.24 rstest-0.27 rstest-0.28 rstest-0.29.0 rstest-0.18.0
use rstest::{fixture, rstest};
use std::time::Duration;

#[fixture]
#[once]
fn limit() -> u8 {
    9
}

#[fixture]
#[once]
fn ready() {}

#[fixture]
fn port(#[default("80")] number: u16, limit: &u8,) -> u16 {
    number + u16::from(*limit)
}

#[rstest]
#[should_panic]
#[case::too_big(10)]
#[case(1)]
#[trace]
#[timeout(Duration::from_secs(60))]
fn below(#[case] n: u8, #[values("1", 2)] m: u8, limit: &u8, _ready: (), #[with(1)] port: u16) {
    assert!(n + m < *limit && port == 10);
}

#[rstest]
fn alone<'a>(port: u16, limit: &'a u8) {
    assert_eq!(port, 89, "{limit}");
}
