mod macros {
    macro_rules! make_test { () => { #[test] fn lost() {} }; }
    pub(crate) use make_test;
}
use macros::make_test;
mod child {
    make_test!();
}
