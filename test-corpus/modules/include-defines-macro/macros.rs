macro_rules! make {
    ($name:ident) => {
        #[test]
        fn $name() {}
    };
}
