//@ deps: rstest-0.29
use rstest::*;
use core::prelude::v1::test as check;

#[rstest]
#[case(1)]
#[check]
fn twice(#[case] _n: u8) {}
