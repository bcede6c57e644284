#[cfg(has_fast_path)]
pub fn fast() {}

#[cfg(never_mentioned)]
#[test]
fn off() {}
#[cfg(any(test, has_fast_path))]
#[test]
fn on_either_way() {}
