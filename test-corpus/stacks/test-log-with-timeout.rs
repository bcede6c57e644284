//@ deps: stacks-casing-0.2 stacks-casing-0.1
use ntest::timeout;
use test_log::test;

#[test]
#[timeout(1000)]
fn imported() {}

#[timeout(1000)]
#[test]
fn imported_and_reversed() {}

#[test_log::test]
#[ntest::timeout(1000)]
fn by_path() {}

#[ntest::timeout(1000)]
#[test_log::test]
fn by_path_and_reversed() {}

#[test(tokio::test)]
#[timeout(1000)]
async fn with_a_runtime() {
    async {}.await;
}
