//@ deps: test-casing-0.1.0 test-casing-0.1.1 test-casing-0.1.2 test-casing-0.1 test-casing-0.2
use test_casing::{decorate, decorators::Retry, test_casing};

#[test_casing(2, [1, 2])]
fn plain(_n: u8) {}

#[test_casing(1, [("1", 1)])]
fn with_a_result(text: &str, n: u8) -> Result<(), std::num::ParseIntError> {
    assert_eq!(text.parse::<u8>()?, n);
    Ok(())
}

#[test_casing(2, [1, 2])]
async fn without_a_runtime(_n: u8) {}

#[test]
#[decorate(Retry::times(1))]
fn decorated() {}
