#[no_such::attribute]
#[test]
#[cfg(any())]
fn unknown_attribute() {}
#[cfg(any())]
no_such_test_macro!(a, b);
#[cfg(any())]
mod no_such_file;
#[cfg(any())]
include!("no_such_file.rs");
#[cfg(any())]
#[test]
async fn would_be_refused(_: u8) {}
#[cfg_attr(any(), no_such::attribute)]
#[test]
fn kept() {}
