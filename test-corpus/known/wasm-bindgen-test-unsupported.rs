//@ deps: known-attributes
use wasm_bindgen_test::wasm_bindgen_test;

#[wasm_bindgen_test(unsupported = test)]
#[ignore = "kept"]
fn plain() {}

#[wasm_bindgen_test(unsupported = tokio::test(flavor = "current_thread"))]
async fn waits() {}

#[wasm_bindgen_test(unsupported = test)]
#[test]
fn twice() {}
