macro_rules! make { ($name:ident) => { #[test] fn $name() {} }; }
#[test]
fn in_backend() {}
