#[macro_export]
macro_rules! both { () => { #[test] fn from_first() {} }; }
#[macro_export]
macro_rules! helper { () => { #[test] fn own_helper() {} }; }
#[macro_export]
macro_rules! calls_bare { () => { helper!(); }; }
#[macro_export(local_inner_macros)]
macro_rules! calls_local_inner { () => { helper!(); }; }
#[macro_export]
macro_rules! calls_dollar_crate { () => { $crate::helper!(); }; }
