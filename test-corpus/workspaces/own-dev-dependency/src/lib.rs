#[cfg(feature = "testing")]
#[macro_export]
macro_rules! suite { ($name:ident) => { #[test] fn $name() {} }; }

#[cfg(feature = "testing")]
#[test]
fn turned_on_by_itself() {}
