#[cfg(on)]
#[test]
fn on() {}

#[cfg(off)]
#[test]
fn off() {}
