made::make!();

macro_rules! module {
    ($name:ident) => {
        mod $name {
            macro_rules! make { () => { #[test] fn found() {} }; }
            pub(crate) use make;
        }
    };
}
module!(made);
