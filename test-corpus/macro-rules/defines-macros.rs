macro_rules! with_dollar {
    ($($rules:tt)*) => {
        macro_rules! given_dollar { $($rules)* }
        given_dollar!($);
    };
}

macro_rules! maker {
    ($name:ident, $attribute:meta) => {
        with_dollar! {
            ($d:tt) => {
                macro_rules! $name {
                    ($d($d test:ident),*) => { $d(#[test] #[$attribute] fn $d test() { $crate::helper() })* };
                }
            };
        }
    };
}

pub fn helper() {}

maker!(ignored_tests, ignore);
ignored_tests!(one, two);
