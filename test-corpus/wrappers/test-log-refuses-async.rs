//@ deps: stacks-casing-0.2
#[test_log::test]
async fn without_a_runtime() {}
