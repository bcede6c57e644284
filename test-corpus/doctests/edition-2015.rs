//@ run: --doc
//@ names-only: doctests have no expansion
//@ edition: 2015
#![allow(warnings)]
trait Tr {}
#[doc = "```"] impl Tr {}
#[doc = "```"] impl Tr for Box<Tr + Send> {}
#[doc = "```"] impl Tr for Box<Fn(&u8)> {}
#[doc = "```"] fn async() {}
#[doc = "```"] fn r#try() {}
