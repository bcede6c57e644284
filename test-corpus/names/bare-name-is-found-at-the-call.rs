macro_rules! outer { () => { inner!(); }; }
mod a {
    macro_rules! inner { () => { #[test] fn from_a() {} }; }
    outer!();
}
mod b {
    macro_rules! inner { () => { #[test] fn from_b() {} }; }
    outer!();
}
