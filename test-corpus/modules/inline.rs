mod a {
    pub mod b {
        pub(crate) mod c {
            #[test]
            fn deep() {}
        }
        #[test]
        fn middle() {}
    }
    mod empty {}
}
#[test]
fn top() {}
