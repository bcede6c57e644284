#[macro_escape]
mod old {
    macro_rules! make { () => { #[test] fn found() {} }; }
}
make!();
