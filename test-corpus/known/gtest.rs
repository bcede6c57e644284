//@ deps: known-attributes
use googletest::prelude::*;

#[gtest]
fn alone() {}

#[gtest]
#[test]
#[ignore]
fn with_test_below() {}

#[test]
#[gtest]
fn with_test_above() {}

#[gtest]
#[tokio::test]
async fn above_tokio() {}

#[tokio::test]
#[gtest]
async fn below_tokio() {}

#[googletest::test]
fn old_name() -> Result<()> {
    Ok(())
}
