//@ deps: stacks-casing-0.2
use test_log::test;

#[test]
fn plain() {}

#[test(tokio::test(flavor = "multi_thread"))]
#[ignore]
async fn with_tokio() {}

#[test(async_std::test)]
async fn with_async_std() {}

mod inner {
    #[test]
    fn is_the_built_in() {}
}
