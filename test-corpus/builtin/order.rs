#![allow(non_snake_case)]

#[test]
fn ra() {}
#[test]
fn r#if() {}
#[test]
fn q() {}
#[test]
fn k_() {}
#[test]
fn kA() {}
mod k {
    #[test]
    fn z() {}
}
#[test]
fn k1() {}
#[test]
fn k() {}
#[test]
fn K() {}
#[test]
fn _first() {}
#[test]
fn case_10() {}
#[test]
fn case_9() {}
mod r#mod {
    #[test]
    fn inside() {}
}
