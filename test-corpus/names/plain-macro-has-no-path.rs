macro_rules! make_test { () => { #[test] fn lost() {} }; }
crate::make_test!();
