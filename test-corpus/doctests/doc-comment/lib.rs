//@ run: --doc
//@ names-only: doctests have no expansion
//@ edition: 2021 2024
//@ deps: doc-macros
#![allow(warnings)]
use doc_comment::doc_comment;

#[cfg(doctest)]
doc_comment::doctest!("guide.md");

#[cfg(doctest)]
doc_comment::doctest!(
    "guide.md",
    guide
);

doc_comment! {
    concat!("Text.\n", "```"),
    /// ```
    pub fn direct() {}
}

macro_rules! make {
    ($name:ident) => {
        doc_comment! {
            concat!("Is `", stringify!($name), "`.\n\n```\n```"),
            pub struct $name;
        }
    };
}

make!(Made);
