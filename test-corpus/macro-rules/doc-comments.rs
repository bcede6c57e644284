macro_rules! documented {
    (
        /// A comment in a matcher is skipped.
        #[doc = r" hi"] $test:ident
    ) => { mod $test { #[test] fn outer() {} } };
    (#![doc = r#" "hi""#] $test:ident) => { mod $test { #[test] fn inner() {} } };
    ($test:ident) => { mod $test { #[test] fn plain() {} } };
}

documented!(
    /// hi
    line
);
documented!(/** hi*/ block);
documented!(
    //! "hi"
    quoted
);
documented!(/*** hi */ starred);
