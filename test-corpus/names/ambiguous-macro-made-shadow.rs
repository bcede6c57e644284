macro_rules! make { () => { #[test] fn first() {} }; }
macro_rules! redefine {
    () => {
        macro_rules! make { () => { #[test] fn second() {} }; }
    };
}
redefine!();
make!();
