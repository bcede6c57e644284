#[macro_export(local_inner_macros)]
macro_rules! several {
    ($($name:ident),*) => { $(one!($name);)* };
}

#[macro_export]
macro_rules! one {
    ($name:ident) => {
        #[test]
        fn $name() {
            if !(true) {}
        }
    };
}

#[macro_export]
macro_rules! sorted {
    ($e:expr) => { $crate::one!(expression); };
    ($t:tt) => { $crate::one!(by_the_edition_of_the_definition); };
}
