mod macros {
    macro_rules! make { () => { #[test] fn imported() {} }; }
    pub(crate) use make;
}
mod user {
    use crate::macros::make;
    macro_rules! make { () => { #[test] fn textual() {} }; }
    make!();
    self::make!();
}
