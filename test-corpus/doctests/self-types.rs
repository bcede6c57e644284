//@ run: --doc
//@ names-only: doctests have no expansion
#![allow(warnings)]
trait Tr {}
trait Q { type A; }
impl Q for u8 { type A = i8; }
struct W<T>(T);
struct L<'a>(&'a u8);
struct C<const X: i32>;
struct H<const X: char>;
struct r#type;
const N: usize = 1;

#[doc = "```"] impl<T> Tr for W<Vec<T>> {}
#[doc = "```"] impl Tr for &mut &'static W<u8> {}
#[doc = "```"] impl Tr for &str {}
#[doc = "```"] impl Tr for *const [u8] {}
#[doc = "```"] impl Tr for (u8,) {}
#[doc = "```"] impl Tr for (u8, u16,) {}
#[doc = "```"] impl Tr for () {}
#[doc = "```"] impl Tr for (u32) {}
#[doc = "```"] impl Tr for [u8; 0x10] {}
#[doc = "```"] impl Tr for [u8; 1_7usize] {}
#[doc = "```"] impl Tr for [u8; N] {}
#[doc = "```"] impl Tr for [u8; (N + 1) * 2] {}
#[doc = "```"] impl Tr for [u8; (N * 3) + 2] {}
#[doc = "```"] impl Tr for [u16; { N }] {}
#[doc = "```"] impl Tr for [u32; std::mem::size_of::<u8>()] {}
#[doc = "```"] impl Tr for [u8; 3 as usize] {}
#[doc = "```"] impl Tr for C<{ 1 + 2 }> {}
#[doc = "```"] impl Tr for C<-1> {}
#[doc = "```"] impl Tr for C<0x1_0i32> {}
#[doc = "```"] impl Tr for H<'\x41'> {}
#[doc = "```"] impl Tr for H<'"'> {}
#[doc = "```"] impl Tr for ::std::vec::Vec::<u8> {}
#[doc = "```"] impl Tr for self::r#W<u16,> {}
#[doc = "```"] impl Tr for String<> {}
#[doc = "```"] impl Tr for r#type {}
#[doc = "```"] impl Tr for <u8 as Q>::A {}
#[doc = "```"] impl Tr for fn(a: u8, _: u16) -> u8 {}
#[doc = "```"] impl Tr for fn() -> ! {}
#[doc = "```"] impl Tr for fn(&u8) {}
#[doc = "```"] impl Tr for unsafe extern "C" fn(u8, ...) {}
#[doc = "```"] impl Tr for extern fn() {}
#[doc = "```"] impl Tr for extern "Rust" fn() {}
#[doc = "```"] impl Tr for for<'x> fn(&'x u8, &u8) {}
#[doc = "```"] impl Tr for fn(fn(&u8)) {}
#[doc = "```"] impl Tr for fn(L<'_>) {}
#[doc = "```"] impl Tr for Box<dyn Tr> {}
#[doc = "```"] impl Tr for dyn 'static + Send + Sync {}
#[doc = "```"] impl Tr for &(dyn Tr + Sync) {}
#[doc = "```"] impl Tr for dyn Fn(&str) {}
#[doc = "```"] impl Tr for dyn for<'x> Fn(&'x u8) -> u8 {}
#[doc = "```"] impl Tr for dyn Fn(Box<dyn Fn(&u8)>) {}
#[doc = "```"] impl Tr for dyn Iterator<Item = &u8> {}
#[doc = "```"] impl Tr for L<'_> {}

macro_rules! implement {
    ($t:ty, $e:expr) => { #[doc = "```"] impl Tr for ($crate::W<$t>, [u8; $e * 2]) {} };
}
implement!(Box<dyn Tr + Send>, 1 + 1);
