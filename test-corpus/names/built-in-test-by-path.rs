#[core::prelude::v1::test]
fn core_v1() {}
#[::core::prelude::v1::test]
fn absolute() {}
#[std::prelude::rust_2021::test]
fn std_2021() {}
#[core::prelude::rust_2024::test]
#[ignore]
fn core_2024() {}

use std::prelude::v1::test as check;
#[check]
fn renamed() {}

mod through_module {
    use core::prelude::v1 as prelude;
    #[prelude::test]
    fn by_alias() {}
    #[super::check]
    fn by_parent() {}
}
mod by_glob {
    use std::prelude::v1::*;
    #[test]
    fn same_macro_twice() {}
}
