//@ features: on
mod macros {
    macro_rules! run { ($name:ident) => { #[test] fn $name() {} }; }
    macro_rules! skip { ($name:ident) => { #[test] #[ignore] fn $name() {} }; }
    #[cfg(not(feature = "on"))]
    pub(crate) use run as check;
    #[cfg(feature = "on")]
    pub(crate) use skip as check;
}
macros::check!(chosen);
