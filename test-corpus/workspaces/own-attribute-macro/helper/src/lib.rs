use proc_macro::TokenStream;

#[proc_macro_attribute]
pub fn checked(_: TokenStream, item: TokenStream) -> TokenStream {
    format!("#[test] {item}").parse().unwrap()
}
