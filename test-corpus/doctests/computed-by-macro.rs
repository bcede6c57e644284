//@ run: --doc
//@ names-only: doctests have no expansion
//@ edition: 2021 2024
#![allow(warnings)]

macro_rules! fence {
    () => {
        "```"
    };
}
macro_rules! example {
    ($name:ident) => {
        concat!("Calls `", stringify!($name), "`.\n\n", fence!(), "\n", fence!())
    };
}

#[doc = fence!()]
fn literal() {}

#[doc = example!(joined)]
fn joined() {}

/// Text.
#[doc = example!(after_comment)]
fn after_comment() {}
