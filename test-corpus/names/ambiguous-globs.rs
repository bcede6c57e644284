//@ unseen: which of two rival definitions may be used is left to rustc
mod one {
    macro_rules! make { () => { #[test] fn from_one() {} }; }
    pub(crate) use make;
}
mod two {
    macro_rules! make { () => { #[test] fn from_two() {} }; }
    pub(crate) use make;
}
use one::*;
use two::*;
make!();
