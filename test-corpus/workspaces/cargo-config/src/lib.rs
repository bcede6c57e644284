include!(env!("SUITE"));

#[cfg(from_config)]
#[test]
fn by_rustflags() {}
#[cfg(debug_assertions)]
#[test]
fn by_profile() {}
