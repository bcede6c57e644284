//! ```
//! assert!(true);
//! ```
//!
//! ```ignore
//! not Rust
//! ```

#[macro_export]
macro_rules! cases {
    ($($name:ident)*) => { $(#[test] fn $name() {})* };
    (@fixed) => { #[test] fn fixed() {} };
}

#[path = "../src/parse.rs"]
mod parse;

#[test]
fn r#if() {}

#[test]
#[ignore = "takes an hour"]
fn slow() {}

#[test]
#[should_panic]
/* 🦀 */ fn größe() {
    panic!()
}
