//@ deps: rstest-0.29
mod rstest {
    pub use core::prelude::v1::test as rstest;
}

#[rstest::rstest]
fn built_in() {}

#[::rstest::rstest]
#[case(1)]
fn from_the_crate(#[case] n: u8) {}
