//@ deps: rstest-0.29 rstest-0.18
use rstest::*;

#[rstest]
fn bare() {}

/// Documented.
#[rstest]
#[ignore = "slow"]
pub(crate) fn returns() -> Result<(), String> {
    Ok(())
}

#[rstest()]
fn r#match() {}
