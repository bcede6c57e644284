#![macro_use]

macro_rules! make {
    ($name:ident) => {
        #[test]
        fn $name() {}
    };
}
