mod closed {
    macro_rules! make_test { () => { #[test] fn lost() {} }; }
}
make_test!();
