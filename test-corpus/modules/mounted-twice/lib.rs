mod shared;

mod quick {
    macro_rules! slow_test {
        ($name:ident) => {};
    }
    #[path = "../uses_macro.rs"]
    mod suite;
}
mod thorough {
    macro_rules! slow_test {
        ($name:ident) => {
            #[test]
            fn $name() {}
        };
    }
    include!("uses_macro.rs");
}
#[path = "shared.rs"]
mod again;
