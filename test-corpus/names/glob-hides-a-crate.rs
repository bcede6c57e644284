//@ deps: rstest-0.29
mod prelude {
    pub use rstest;
}
use prelude::*;

#[rstest::rstest]
#[case(1)]
fn same_crate_twice(#[case] n: u8) {}
