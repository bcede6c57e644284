//@ run: --doc
//@ names-only: doctests have no expansion
//@ edition: 2021 2024
//@ deps: doc-macros
#![allow(warnings)]

cfg_if::cfg_if! {
    if #[cfg(any(windows, doc))] {
        /// ```
        fn chosen() {}
        /// ```
        #[cfg(any(windows, doc))]
        fn with_own_cfg() {}
    } else {
        /// ```
        fn passed_over() {}
    }
}
cfg_select! {
    any(windows, doc) => {
        /// ```
        fn selected() {}
    }
    _ => {}
}

macro_rules! getter {
    ($name:ident) => {
        paste::paste! {
            #[doc = "Gets `" $name "`.\n\n```"]
            fn [<get_ $name>]() {}
        }
    };
}
getter!(size);

macro_rules! local {
    ($name:ident) => {
        thread_local! {
            /// ```
            static $name: u8 = 1;
        }
    };
}
local!(COUNT);
