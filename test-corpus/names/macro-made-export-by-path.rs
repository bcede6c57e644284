//@ unseen: the macro is found, and the ban on this path to it is left to rustc
macro_rules! define {
    () => {
        #[macro_export]
        macro_rules! make_test { () => { #[test] fn lost() {} }; }
    };
}
define!();
crate::make_test!();
