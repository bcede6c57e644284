macro_rules! define {
    () => {
        #[macro_export]
        macro_rules! make_test { () => { #[test] fn lost() {} }; }
    };
}
define!();
crate::make_test!();
