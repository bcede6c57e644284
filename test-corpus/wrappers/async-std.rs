//@ deps: stacks-casing-0.2
#[async_std::test]
async fn plain() {
    async {}.await;
}

#[ignore]
#[async_std::test(arguments, are = "ignored")]
pub async fn with_a_result() -> std::io::Result<()> {
    Ok(())
}

#[async_std::test]
async fn loses_its_parameters<T>(_value: T) {}
