mod one {
    macro_rules! make { () => { #[test] fn from_one() {} }; }
    pub(crate) use make;
}
mod two {
    macro_rules! make { () => { #[test] fn from_two() {} }; }
    pub(crate) use make;
}
mod user {
    use crate::one::*;
    make!();
    use crate::two::make;
}
