mod deep {
    #[macro_export]
    macro_rules! make_test { () => { #[test] fn lost() {} }; }
}
deep::make_test!();
