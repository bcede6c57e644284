//@ unseen: which of two rival definitions may be used is left to rustc
mod macros {
    macro_rules! make { () => { #[test] fn imported() {} }; }
    pub(crate) use make;
}
macro_rules! make { () => { #[test] fn textual() {} }; }
mod user {
    use crate::macros::make;
    make!();
}
