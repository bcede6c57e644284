make_test!();
macro_rules! make_test { () => { #[test] fn lost() {} }; }
