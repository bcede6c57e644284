//@ deps: tokio-1.54
mod by_name {
    use tokio::test;

    #[test]
    async fn shadows_the_built_in() {}
}

mod by_alias {
    use tokio::test as async_test;

    #[async_test]
    #[should_panic]
    async fn panics() {
        panic!();
    }
}

#[tokio_macros::test]
async fn by_inner_crate() {}
