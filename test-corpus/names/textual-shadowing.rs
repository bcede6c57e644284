macro_rules! make { () => { #[test] fn first() {} }; }
mod early {
    make!();
}
macro_rules! make { () => { #[test] fn second() {} }; }
mod late {
    make!();
    macro_rules! make { () => { #[test] fn third() {} }; }
    mod nested {
        make!();
    }
}
fn body() {
    macro_rules! make { () => { #[test] fn fourth() {} }; }
}
make!();
