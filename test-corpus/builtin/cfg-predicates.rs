//@ features: on
#[cfg(all())]
#[test]
fn empty_all() {}
#[cfg(any())]
#[test]
fn empty_any() {}
#[cfg(true)]
#[test]
fn literal_true() {}
#[cfg(false)]
#[test]
fn literal_false() {}
#[cfg(not(false))]
#[test]
fn not_false() {}
#[cfg(nobody_sets_this)]
#[test]
fn unknown_name() {}
#[cfg(not(nobody_sets_this))]
#[test]
fn not_unknown_name() {}
#[cfg(target_os)]
#[test]
fn key_without_value() {}
#[cfg(test = "x")]
#[test]
fn name_with_value() {}
#[cfg(r#test)]
#[test]
fn raw_name() {}
#[cfg(feature = "on")]
#[test]
fn feature_on() {}
#[cfg(feature = "\x6f\u{6e}")]
#[test]
fn feature_escaped() {}
#[cfg(feature = r#"on"#)]
#[test]
fn feature_raw() {}
#[cfg(feature = "off")]
#[test]
fn feature_off() {}
#[cfg(all(test, any(doc, doctest, miri, not(proc_macro),), debug_assertions,),)]
#[test]
fn nested_with_trailing_commas() {}
#[cfg(any(doc, doctest, miri, clippy))]
#[test]
fn other_tools() {}
#[cfg(panic = "unwind")]
#[test]
fn unwinds() {}
#[cfg(not(test))]
#[test]
fn outside_tests() {}
