//@ env: RUSTC_BOOTSTRAP=1
//@ run: --lib
//@ run: --lib -- --format terse
#![feature(test)]
extern crate test;

#[bench]
fn only(_: &mut test::Bencher) {}
