#![allow(unused)]
#[test]
fn refused() {}
