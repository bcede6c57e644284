#![no_std]

#[test]
fn without_std() {}
