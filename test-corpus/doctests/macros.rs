//@ run: --doc
//@ names-only: doctests have no expansion
//@ edition: 2021 2024
#![allow(warnings)]

macro_rules! in_body {
    ($name:ident) => {
        /// Text.
        /// ```
        /// ```
        fn $name() {}
    };
}
macro_rules! as_meta {
    ($(#[$meta:meta])* $name:ident) => { $(#[$meta])* fn $name() {} };
}
macro_rules! as_items {
    ($($item:item)*) => { $(#[cfg(unix)] $item)* };
}
macro_rules! as_tokens {
    ($($token:tt)*) => { $($token)* };
}
macro_rules! appends {
    ($($token:tt)*) => {
        $($token)*
        /// ```
        /// ```
        fn appended() {}
    };
}
macro_rules! prepends {
    ($($token:tt)*) => {
        /// ```
        /// ```
        $($token)*
    };
}
macro_rules! calls_another {
    () => {
        in_body!(indirect);
        as_tokens! {
            /// ```
            fn forwarded() {}
        }
    };
}
macro_rules! from_value {
    ($text:expr, $name:ident) => {
        #[doc = $text]
        fn $name() {}
    };
}
macro_rules! mixes_styles {
    () => {
        /// Text.
        ///
        ///    Three columns.
        #[doc = "More."]
        fn mixed_in_body() {}
    };
}

/// ```
in_body!(
    direct
);
as_meta! {

    /// ```
    meta
}
as_items! {

    /// ```
    fn item() {}

    mod module {

        in_body!(in_wrapped_module);
    }
}
as_tokens! {

    /// ```
    fn tokens() {}

    in_body!(wrapped);

    macro_rules! defined_inside {
        () => {
            /// ```
            fn defined() {}
        };
    }
    defined_inside!();

    /// Text.
    ///
    ///    Three columns.
    #[doc = "More."]
    fn mixed_in_input() {}

    /**
     * ```
     * ```
     */
    fn stars_in_input() {}
}
appends! {

    /// Text.
}
prepends! {

    /// Text.
    fn prepended() {}
}
calls_another!();
from_value!(

    "```", value
);
from_value!(

    concat!("Text.\n", "```"), computed_value
);
mixes_styles!();

struct S;
impl S {
    in_body!(member);
}
const _: () = {
    in_body!(in_const);
};
fn outer() {
    as_meta! {
        /// ```
        in_function
    }
}
