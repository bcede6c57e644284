//@ deps: rstest-0.29
use rstest::*;

#[fixture]
#[once]
async fn f() {}
