#[macro_export]
macro_rules! both { () => { #[test] fn from_second() {} }; }
