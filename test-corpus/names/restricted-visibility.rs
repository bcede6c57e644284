mod outer {
    pub mod one {
        macro_rules! make { () => { #[test] fn from_one() {} }; }
        pub(in crate::outer) use make;
    }
    mod inside {
        use super::one::*;
        make!();
    }
}
mod two {
    macro_rules! make { () => { #[test] fn from_two() {} }; }
    pub(super) use make;
}
mod outside {
    use crate::outer::one::*;
    use crate::two::*;
    make!();
}
