//! ```
//! assert!(true);
//! ```

#[test]
fn r#gen() {}
#[cfg(feature = "wide")]
#[test]
fn unified_from_app() {}
