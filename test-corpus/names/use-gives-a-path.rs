//@ edition: 2018 2021 2024
mod before {
    crate::macros::first!();
    use crate::macros::second as renamed;
    renamed!();
}
mod macros {
    macro_rules! make { () => { #[test] fn first() {} }; }
    pub(crate) use make as first;
    macro_rules! make { () => { #[test] fn second() {} }; }
    pub(crate) use make as second;
}
mod after {
    first!();
    self::alias::second!();
    use super::macros::{self as alias, first};
}
mod globbed {
    use crate::macros::*;
    second!();
    mod child {
        use super::*;
        first!();
    }
}
