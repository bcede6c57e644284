//@ deps: known-attributes
#[googletest::gtest]
async fn waits() {} //~ gap
