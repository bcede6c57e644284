//@ deps: known-attributes
use wasm_bindgen_test::*;

wasm_bindgen_test_configure!(run_in_browser);

#[wasm_bindgen_test]
fn alone() {}

#[wasm_bindgen_test]
#[test]
#[ignore]
fn loses_ignore() {}

#[test]
#[wasm_bindgen_test]
#[ignore]
fn keeps_ignore() {}
