mod functions {
    pub fn make() {}
}
mod macros {
    macro_rules! make { () => { #[test] fn found() {} }; }
    pub(crate) use make;
}
use functions::make;
use macros::*;
make!();
