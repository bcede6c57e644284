use std::{fmt::{self, Debug as _}, io::*};

pub struct Array<const N: usize = { 1 + 1 }>([u8; N]);
#[test]
fn after_const_generic() {}
pub const PICKED: u8 = if true { 1 } else { 2 };
#[test]
fn after_constant() {}
pub fn sized() -> [u8; { 2 }] { [0; 2] }
#[test]
fn after_block_in_type() {}
pub fn generic() -> Array<{ 3 }> where Array<{ 1 }>: Sized { Array([0; 3]) }
#[test]
fn after_block_in_bound() {}
unsafe extern "C" {
    pub safe fn abs(n: i32) -> i32;
}
#[test]
fn after_foreign_block() {}
pub union Bits { a: u8, b: i8 }
pub static CLOSURE: fn() -> u8 = || { 1 };
impl<T> Marker for T where for<'a> &'a T: Sized {}
pub trait Marker {}
#[test]
fn last() {}
