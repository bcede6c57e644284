pub use first::both as from_first;

#[macro_export]
macro_rules! both { () => { #[test] fn from_third() {} }; }
#[macro_export]
macro_rules! picked { () => { #[test] fn picked_by_name() {} }; }
