//@ deps: ntest-0.10
macro_rules! cases {
    ($name:ident: $type:ty = $first:expr $(, $rest:literal)*) => {
        #[ntest::test_case($first)]
        $(#[test_case($rest)])*
        fn $name(_value: $type) {}
    };
}

cases!(number: i8 = -1, 2, -3);
cases!(text: &str = "a", "b.c");
