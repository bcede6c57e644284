//@ run: --doc
//@ names-only: doctests have no expansion
//@ features: on
#![allow(warnings)]
#[doc = "```"] #[cfg(doc)] struct Doc;
#[doc = "```"] #[cfg(doctest)] struct Doctest;
#[doc = "```"] #[cfg(test)] struct Test;
#[doc = "```"] #[cfg(not(test))] struct NotTest;
#[doc = "```"] #[cfg(not(doctest))] struct NotDoctest;
#[doc = "```"] #[cfg(any(test, doctest))] struct Either;
#[doc = "```"] #[cfg(debug_assertions)] struct Debug;
#[doc = "```"] #[cfg(all(doctest, feature = "on"))] struct On;
#[doc = "```"] #[cfg(feature = "off")] struct Off;
#[doc = "```"] #[cfg(any(windows, doc))] mod windows { #[doc = "```"] struct Child; }
#[doc = "```"] #[cfg(any(unix, doc))] struct Unix;
#[doc = "```"] #[cfg(any(windows, not(test)))] struct WindowsOrNotTest;
#[doc = "```"] #[cfg(not(all(unix, test)))] struct NotUnixTest;
#[doc = "```"] #[cfg(any(false, doc))] struct LiteralFalse;
#[doc = "```"] #[cfg(any(any(), doc))] struct EmptyAny;
#[doc = "```"] #[cfg(any(test = "a", doc))] struct TestWithValue;
#[doc = "```"] #[cfg_attr(unix, cfg(any(windows, doc)))] struct ThroughCfgAttr;
#[cfg_attr(any(windows, doc), doc = "```")] struct CheckedOnce;
#[doc = "```"] mod inner { #![cfg(any(windows, doc))] }
struct Fields(#[cfg(any(windows, doc))] #[doc = "```"] u8, #[doc = "```"] u8);
impl Fields { #[cfg(any(windows, doc))] #[doc = "```"] fn method() {} }

macro_rules! make { () => { #[doc = "```"] struct Made; } }
#[cfg(any(windows, doc))]
make!();

#[doc = "```"] #[target_feature(enable = "sse2,sse")] fn by_default() {}
#[doc = "```"] #[target_feature(enable = "sse2,avx2")] fn not_by_default() {}
