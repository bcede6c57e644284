macro_rules! check { ($name:ident) => { #[test] fn $name() { assert!(SIZE > 0); } }; }
check!(positive);
