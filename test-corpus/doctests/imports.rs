//@ run: --doc
//@ names-only: doctests have no expansion
#![allow(unused)]
#[doc = "```"] use std::mem::swap;
#[doc = "```"] use std::mem::take as renamed;
#[doc = "```"] use std::cmp::{max, min};
#[doc = "```"] use std::iter::*;
#[doc = "```"] use std::{fmt::{self, Debug as _}, io::*, {vec}, cell::{}};
#[doc = "```"] use std::mem::{self as r#fn};
#[doc = "```"] extern crate core;
#[doc = "```"] extern crate alloc as heap;
