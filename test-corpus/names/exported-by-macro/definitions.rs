macro_rules! define {
    ($macro_name:ident, $test_name:ident) => {
        macro_rules! $macro_name { () => { #[test] fn $test_name() {} }; }
        pub(crate) use $macro_name;
    };
}
define!(first, by_text);
define!(second, by_path);
