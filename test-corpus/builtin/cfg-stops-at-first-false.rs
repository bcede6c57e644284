#[cfg(any())]
#[cfg(from_a_later_release(1, 2))]
#[test]
fn removed() {}
#[test]
fn kept() {}
