#[macro_export]
macro_rules! spelled {
    () => {
        #[test]
        fn r#async() {}
        #[test]
        fn r#gen() {}
        #[test]
        fn r#if() {}
    };
}
#[macro_export]
macro_rules! named { ($name:ident) => { #[test] fn $name() {} }; }
