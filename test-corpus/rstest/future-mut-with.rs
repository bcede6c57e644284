//@ deps: rstest-0.29.0 rstest-0.28 rstest-0.21
use rstest::*;

#[fixture]
fn number(#[default(1)] n: u8) -> std::future::Ready<u8> {
    std::future::ready(n)
}

#[fixture]
async fn raised(#[future(awt)] #[with(5)] mut number: u8) -> u8 {
    number += 1;
    number
}

#[rstest]
fn made(_raised: impl std::future::Future) {}
