//@ deps: known-attributes
use flaky_test::flaky_test;

#[flaky_test]
fn alone() {}

#[flaky_test(times = 2)]
#[test]
#[ignore]
fn twice() {}

#[flaky_test(tokio(flavor = "current_thread"), times = 2)]
async fn waits() {}
