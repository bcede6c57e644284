mod one {
    macro_rules! make { () => { #[test] fn from_one() {} }; }
    use make;
}
mod two {
    macro_rules! make { () => { #[test] fn from_two() {} }; }
    pub(crate) use make;
}
use one::*;
use two::*;
make!();
