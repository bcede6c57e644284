// #[test] fn line_comment() {}
/* #[test] fn block_comment() {} /* nested */ #[test] fn still_comment() {} */
/// #[test] fn doc_comment() {}
pub const PLAIN: &str = "#[test] fn in_string() {} \" }";
pub const RAW: &str = r##"#[test] fn in_raw_string() {} "# }"##;
pub fn braces<'a>(_: &'a u8) -> [char; 3] {
    ['}', '\'', '"']
}
pub const TEXT: &str = stringify!(#[test] fn in_stringify() {});
macro_rules! never_called {
    () => {
        #[test]
        fn in_macro() {}
    };
}
fn test_by_name_only() {}
#[test]
fn real() {}
