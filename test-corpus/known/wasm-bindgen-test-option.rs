//@ deps: known-attributes
#[wasm_bindgen_test::wasm_bindgen_test(browser)]
fn plain() {}
