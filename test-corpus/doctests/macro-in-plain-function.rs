//@ run: --doc
macro_rules! documented {
    ($name:ident) => {
        /// ```
        /// assert!(true);
        /// ```
        fn $name() {}
    };
}

pub fn outer() {
    documented!(inner);
    inner()
}
