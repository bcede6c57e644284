#![feature(test)]
extern crate test;

base::cases!(one two);

#[bench]
fn parses(_: &mut test::Bencher) {}
