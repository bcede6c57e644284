//@ deps: rstest-0.29
use rstest::*;

#[fixture]
#[once]
fn f() -> Option<impl Copy> {
    Some(1)
}
