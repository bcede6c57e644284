#[cfg(has_fast_path)]
#[test]
fn hidden() {}
#[test]
fn seen() {}
