#[cfg(perhaps)] //~ gap
#[test]
fn perhaps() {}

#[cfg(surely_not)]
#[test]
fn surely_not() {}
