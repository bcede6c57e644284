// A comment.

//! ```
//! ```

#[doc = include_str!("docs/two.md")]
fn f() {}
