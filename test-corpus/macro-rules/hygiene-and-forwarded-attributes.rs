//@ edition: 2015 2018 2024
macro_rules! outer { ($m:ident, $d:tt) => { macro_rules! $m { ($d($d n:ident),*) => { $d(mod $d n { #[test] fn t() { assert!($crate::one() == 1); } })* } } } }
pub fn one() -> u8 { 1 }
outer!(made, $);
made!(a, b);
macro_rules! with_attrs { ($(#[$m:meta])* $v:vis fn $n:ident() $b:block) => { #[test] $(#[$m])* $v fn $n() $b }; }
with_attrs! { #[cfg(windows)] fn w() {} }
with_attrs! { /// doc
  #[cfg_attr(unix, ignore = "why")] pub fn u() { let x = 1; let _ = x; } }
macro_rules! feat { ($f:literal, $p:meta, $k:ident) => { #[cfg(not(feature = $f))] #[cfg($p)] #[cfg(any($k, $p))] #[test] fn feat() {} } }
feat!("x", all(unix, not(windows)), unix);
macro_rules! attr { ($a:path) => { #[$a] fn by_path() {} } }
attr!(test);
macro_rules! call { ($m:path, $($t:tt)*) => { $m! { $($t)* } } }
call!(with_attrs, fn through() {});
macro_rules! md { ($p:literal) => { #[doc = $p] mod documented { #[test] fn t() {} } } }
md!("x");
macro_rules! hyg { ($n:ident, $e:expr) => { #[test] fn $n() { let one = 5; assert_eq!($e, 1); let _ = one; } } }
hyg!(hygiene, one());
macro_rules! hyg2 { ($n:ident, $x:ident, $b:block) => { #[test] fn $n() { let $x = 1; let v = 2; $b; let _ = v; } } }
hyg2!(hygiene2, v, { assert_eq!(v, 1) });
