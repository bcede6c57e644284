//@ deps: test-casing-0.1 test-casing-0.2
macro_rules! table {
    ($name:ident, $count:expr, $cases:expr, $type:ty) => {
        #[test_casing::test_casing($count, $cases)]
        fn $name(_value: $type) {}
    };
}

table!(numbers, 2, 1..3, u8);
table!(words, 1, ["a"], &str);
