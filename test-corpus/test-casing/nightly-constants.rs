//@ deps: test-casing-0.1-nightly test-casing-0.2-nightly
#![feature(test, custom_test_frameworks)]
use test_casing::{cases, test_casing, Product, TestCases};

const NUMBERS: [u8; 2] = [3, !0];
const PAIRS: TestCases<(String, i32)> = cases!([2, 3].map(|n| (n.to_string(), n * 2)));

#[test_casing(4, Product((NUMBERS, ["a", "b"])))]
fn product(_n: u8, _text: &str) {}

#[test_casing(2, PAIRS)]
fn mapped(#[map(ref)] _text: &str, _n: i32) -> Result<(), String> {
    Ok(())
}
