macro_rules! mount {
    ($name:ident, $path:literal) => {
        #[path = $path]
        mod $name;
    };
}
macro_rules! mount_expression {
    ($name:ident, $path:expr) => {
        #[path = $path]
        mod $name;
    };
}
mount!(by_literal, "x.rs");
mount_expression!(by_expression, "x.rs");
