//@ deps: declarative declarative-older declarative-oldest
use yare::parameterized;

#[parameterized(
    small = { 1, "1" },
    r#type = { 2 + 2, "4", },
    Wrong = { 3, "three" },
)]
fn prints(n: u8, text: &str) {
    assert_eq!(n.to_string(), text);
}

/// Documented.
#[ignore]
#[yare::parameterized(only = {})]
#[should_panic]
pub(crate) fn attributes_go_to_all() {}

#[parameterized(first = { 1 })]
#[test]
fn doubled(mut _n: u8) {}

#[parameterized()]
fn no_cases(_n: u8) {}

macro_rules! table {
    ($name:ident, $value:expr) => {
        #[parameterized($name = { $value })]
        fn from_a_macro(n: u8) {
            assert_eq!(n, 3);
        }
    };
}
table!(three, 1 + 2);
