//@ env: RUSTC_BOOTSTRAP=1
#![feature(test)]
extern crate test;

use test::Bencher;

#[test]
fn a() {}
#[bench]
fn b(bencher: &mut Bencher) {
    bencher.iter(|| 1);
}
#[test]
fn c() {}
mod slow {
    #[bench]
    #[ignore]
    fn ignored(_: &mut test::Bencher) {}
}
