//@ run: --doc
//@ names-only: doctests have no expansion
//@ edition: 2021 2024
#![allow(warnings)]

/// Text.

// A comment.
#[inline]
/// ```
/// ```
fn gaps_are_not_counted() {}

#[doc = "One.\nTwo.\n\n```\n```"]
fn escapes() {}

#[doc = "One.\n"]
#[doc = ""]
#[doc = "\n"]
#[doc = "\n```"]
fn newlines_at_the_ends() {}

#[doc =
    "```"]
fn value_on_the_next_line() {}

/**
```
```
*/
fn block() {}

/** Text.
 *
 * ```
 * ```
 */
fn stars() {}

/**
 * Text.

 * ```
 * ```
 **/
fn broken_stars() {}

///     Evenly indented,
///     so no code.
fn common_indent() {}

///Text.
///
///    code();
fn four_columns() {}

/// Text.
///
///    Three columns.
#[doc = "More."]
fn mixed() {}

/// Text.
#[doc = ""]
#[doc = "    code();"]
fn mixed_code() {}

#[cfg_attr(
    unix,
    inline,
    doc = "```ignore"
)]
#[cfg_attr(windows, doc = "```text")]
/// ```
fn opened_by_cfg_attr() {}

/// Text.
#[doc = concat!("Version ", env!("CARGO_PKG_VERSION"), "\n\n", "```", stringify!(no_run))]
/// ```
fn computed() {}

#[doc = concat!(
    "Text.\n",
    "```",
)]
fn computed_first() {}
