#[macro_export]
macro_rules! check { ($name:ident) => { #[test] fn $name() { $crate::run() } }; }

pub fn run() {}

check!(in_lib);
