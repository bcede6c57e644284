//@ deps: test-casing-0.1-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::{cases, test_casing, TestCases};

const MAPPED: TestCases<(String, u8)> = cases!((0..3).map(|i| (i.to_string(), !i)));
const BLOCKS: TestCases<(i64, &str)> = cases!({
    let base = 1 << 40;
    [(1, 2), (4, 3)].into_iter().map(move |(a, b)| (base + a, if a < b { "less" } else { "more" }))
});
const OWNED: TestCases<String> = cases!(["a", "b"].map(String::from));

#[test_casing(3, MAPPED)]
fn mapped(value: impl Sized) {}

#[test_casing(2, BLOCKS)]
fn blocks(value: impl Sized) {}

#[test_casing(2, OWNED)]
fn owned(value: impl Sized) {}
