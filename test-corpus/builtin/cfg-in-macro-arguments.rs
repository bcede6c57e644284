macro_rules! drop_attribute {
    (#[$dropped:meta] $name:ident) => {
        #[test]
        fn $name() {}
    };
}
macro_rules! keep_attribute {
    (#[$kept:meta] $name:ident) => {
        #[$kept]
        #[test]
        fn $name() {}
    };
}
macro_rules! when {
    ($condition:meta, $name:ident) => {
        #[cfg($condition)]
        #[test]
        fn $name() {}
    };
}

drop_attribute!(#[cfg(any())] survives);
keep_attribute!(#[cfg(any())] removed);
keep_attribute!(#[ignore = "passed in"] ignored);
when!(all(test, not(miri)), holds);
when!(feature = "off", fails);
