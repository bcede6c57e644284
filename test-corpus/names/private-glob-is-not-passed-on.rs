mod one {
    macro_rules! make { () => { #[test] fn from_one() {} }; }
    pub(crate) use make;
}
mod two {
    macro_rules! make { () => { #[test] fn from_two() {} }; }
    pub(crate) use make;
}
mod keeps {
    use crate::one::*;
}
mod shares {
    pub(crate) use crate::two::*;
}
use keeps::*;
use shares::*;
make!();
