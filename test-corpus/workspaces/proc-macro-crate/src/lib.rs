use proc_macro::TokenStream;

#[proc_macro_attribute]
pub fn keep(_: TokenStream, item: TokenStream) -> TokenStream {
    item
}

#[cfg(proc_macro)]
#[test]
fn only_outside_the_harness() {}
#[test]
fn plain() {}
