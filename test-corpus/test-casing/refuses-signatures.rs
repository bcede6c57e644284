//@ deps: test-casing-0.1 test-casing-0.2
use test_casing::test_casing;

#[test_casing(1, [()])]
fn none() {} //~ gap
#[test_casing(1, [(1, 2, 3, 4, 5, 6, 7, 8)])]
fn eight(a: u8, b: u8, c: u8, d: u8, e: u8, f: u8, g: u8, h: u8) {} //~ gap
#[test_casing(1, [1])]
fn generic<T>(_n: T) {} //~ gap
#[test_casing(1, ["a"])]
fn lifetime<'a>(_text: &'a str) {} //~ gap
#[test_casing(1, [1])]
struct NoFunction; //~ gap
