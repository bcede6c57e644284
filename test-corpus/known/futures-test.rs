//@ deps: known-attributes
#[futures_test::test]
async fn alone() {}

#[futures_test::test]
#[test]
#[ignore]
async fn twice() {}
