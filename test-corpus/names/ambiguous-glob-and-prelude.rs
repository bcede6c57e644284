//@ unseen: which of two rival definitions may be used is left to rustc
mod macros {
    macro_rules! local { () => { #[test] fn lost() {} }; }
    pub(crate) use local as thread_local;
}
use macros::*;
thread_local!();
