//@ deps: test-casing-0.1 test-casing-0.2
use std::error::Error;
use test_casing::{cases, test_casing, TestCases};

const PAIRS: TestCases<(String, u32)> = cases! {
    [1, 10, 100].map(|n| (n.to_string(), n))
};

#[test_casing(3, PAIRS)]
fn reads_back(
    #[map(ref)] text: &str,
    // The comment stays with the function.
    expected: u32,
) -> Result<(), Box<dyn Error>> {
    assert_eq!(text.parse::<u32>()?, expected);
    Ok(())
}
