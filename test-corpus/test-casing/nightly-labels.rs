//@ deps: test-casing-0.1-nightly test-casing-0.2-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::test_casing;

#[test_casing(2, [(1, "one"), (-2, "\"it's\"\n")])]
fn named(mut _n: i32, r#type: &str) {}

#[test_casing(2, [(1, 'a'), (2, '\'')])]
fn whole((_n, _c): (u8, char)) {}

#[test_casing(2, [(Some(1.0), true), (None, false)])]
fn unnamed(_: Option<f64>, _flag: bool) {}
