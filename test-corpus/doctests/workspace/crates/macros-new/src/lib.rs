#[macro_export]
macro_rules! documented {
    ($name:ident) => {
        /// ```
        /// ```
        pub struct $name;
    };
}

#[macro_export]
macro_rules! page {
    ($name:ident, $path:literal) => {
        #[doc = include_str!($path)]
        pub struct $name;
    };
}
