//@ deps: known-attributes
#[serial_test::serial]
mod suite {
    #[test]
    fn first() {}

    #[tokio::test]
    #[ignore]
    async fn second() {}

    fn helper() {}
}
