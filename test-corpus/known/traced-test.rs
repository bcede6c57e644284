//@ deps: known-attributes
use tracing_test::traced_test;

#[traced_test]
#[test]
fn above() {}

#[tokio::test]
#[traced_test]
#[ignore]
async fn below() {}

#[traced_test]
fn alone() {}
