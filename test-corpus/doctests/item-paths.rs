//@ run: --doc
//@ names-only: doctests have no expansion
//! ```
//! ```
#![allow(unused)]

/// ```
mod m {
    //! ```
    //! ```
    //! ```
    /// ```
    pub fn f() {
        /// ```
        fn nested() {}
        let _ = || {
            /// ```
            struct InClosure;
        };
        /// ```
        let statement = 1;
    }
    /// ```
    #[macro_export]
    macro_rules! exported { () => {} }
}
pub use m::f;

#[derive(Default)]
enum E {
    /// ```
    #[default]
    Unit,
    Variant {
        /// ```
        field: u8,
    },
    Tuple(u8, #[doc = "```"] u8),
    #[cfg(any())]
    Gone(#[doc = "```"] u8),
}
struct Pair(#[cfg(any())] u8, #[doc = "```"] u8, #[doc = "```"] u8);
union U { #[doc = "```"] a: u8 }

/// ```
trait Trait {
    #[doc = "```"] const C: u8 = 1;
    #[doc = "```"] type T;
    #[doc = "```"] fn f() {}
}
/// ```
impl Trait for Pair {
    #[doc = "```"] type T = u8;
    fn f() {
        #[doc = "```"] fn deep() {}
    }
}
impl E { #![doc = "```"] }
fn inner_docs() {
    //! ```
}
/// ```
extern "C" {
    #[doc = "```"] fn foreign();
    #[doc = "```"] static FOREIGN: u8;
}
#[doc = "```"] const _: () = { #[doc = "```"] struct Hidden; };
#[doc = "```"] static S: u8 = { #[doc = "```"] mod in_static { #[doc = "```"] fn f() {} } 1 };
#[doc = "```"] #[doc(hidden)] type Alias = u8;
#[doc = "```"] fn r#type() {}
#[doc = "```"] fn r#plain() {}
#[doc = "```"] #[test] fn a_test() { #[doc = "```"] fn inside() {} }
#[doc = "```"] #[doc = "```"] #[doc = "```"] fn two() {}
thread_local! {
    /// ```
    pub static FIRST: u8 = 1;
    #[doc = "```"]
    static SECOND: u8 = const { 2 }
}
