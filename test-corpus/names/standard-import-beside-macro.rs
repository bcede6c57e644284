mod macros {
    macro_rules! swap { () => { #[test] fn found() {} }; }
    pub(crate) use swap;
}
use macros::*;
use std::mem::swap;
swap!();
