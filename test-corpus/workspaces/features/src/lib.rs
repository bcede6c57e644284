#[cfg(feature = "default")]
#[test]
fn default() {}
#[cfg(feature = "std")]
#[test]
fn std() {}
#[cfg(feature = "full")]
#[test]
fn full() {}
#[cfg(feature = "weak")]
#[test]
fn weak() {}
#[cfg(feature = "helper")]
#[test]
fn implicit_feature() {}
#[cfg(feature = "secret")]
#[test]
fn no_implicit_feature() {}
#[cfg(feature = "hidden")]
#[test]
fn hidden() {}
