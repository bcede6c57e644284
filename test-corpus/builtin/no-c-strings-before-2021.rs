//@ edition: 2018
macro_rules! two_tokens {
    ($name:ident $text:literal) => {
        #[test]
        fn $name() {}
    };
}
two_tokens!(c"text");
two_tokens!(prefix"text");
