extern crate self as me;

#[macro_export]
macro_rules! make { ($name:ident) => { #[test] fn $name() {} }; }

mod user {
    me::make!(by_own_name);
    ::me::make!(by_absolute_path);
}
