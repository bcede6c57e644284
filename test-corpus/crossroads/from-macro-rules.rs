//@ deps: crossroads-0.1
macro_rules! variants {
    ($name:ident, $($arm:pat => $value:expr),*; $last:expr) => {
        #[crossroads::crossroads]
        #[test]
        fn $name() {
            let n = match fork!() { $($arm => $value),* } * $last;
            assert!(n < 10);
        }
    };
}

variants!(product, two => 1 + 1, five => 5; match fork!() { once => 1, twice => 2 });
