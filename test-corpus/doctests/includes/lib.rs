//@ run: --doc
//@ names-only: doctests have no expansion
//@ edition: 2021 2024
#![doc = include_str!("README.md")]
#![allow(warnings)]

#[doc = include_str!("docs/../docs/one.md")]
#[doc = include_str!("docs/two.md")]
fn two_includes() {}

/// Before.
#[doc = include_str!("docs/two.md")]
/// ```
/// ```
fn between_comments() {}

#[doc = include_str!("docs/two.md")]
/// After.
///
/// ```
/// ```
fn before_comments() {}

#[doc = concat!("```\n", include_str!("docs/code.txt"), "```")]
fn concatenated() {}

#[cfg(doctest)]
#[doc = include_str!("docs/windows.md")]
struct Crlf;

macro_rules! page {
    ($name:ident, $path:expr) => {
        #[doc = include_str!($path)]
        mod $name {}
    };
}
page!(page, "docs/two.md");

/// Outside.
///
/// ```
/// ```
mod both_sides;
mod inside;
#[path = "docs/../elsewhere.rs"]
mod moved;

include!("included.rs");
