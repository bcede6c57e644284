//@ unseen: which of two rival definitions may be used is left to rustc
macro_rules! make { () => { #[test] fn first() {} }; }
macro_rules! redefine {
    () => {
        macro_rules! make { () => { #[test] fn second() {} }; }
    };
}
redefine!();
make!();
