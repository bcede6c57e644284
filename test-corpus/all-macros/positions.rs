//@ macros: all
//@ edition: 2018 2024
macro_rules! double { ($e:expr) => { $e * 2 }; }
macro_rules! bytes { () => { Vec<u8> }; }
macro_rules! small { () => { 1 | 2 }; }
macro_rules! getter { ($name:ident) => { fn $name(&self) -> u8 { double!(self.x) } }; }
macro_rules! signature { ($name:ident) => { fn $name(&self) -> u8; }; }
macro_rules! unit { ($name:ident) => { struct $name { x: u8 } impl Get for $name { getter!(get); } }; }
macro_rules! sized { ($t:ty, $n:expr) => { Sized::<$t, $n>(None) }; }
macro_rules! make { ($p:path) => { (Wrap { x: $p }, $p) }; }
macro_rules! literal { ($x:expr) => { Unit { x: $x } }; }

trait Get { signature!(get); }
unit!(Unit);
struct Sized<T, const N: usize>(Option<T>);
struct Wrap<T> { x: T }
const FOUR: usize = double!(1 + 1);

#[test]
fn expressions_types_and_patterns() {
    let list: bytes!() = vec![double!(1 + 2); double!(1)];
    assert_eq!(list, [6, 6]);
    assert_eq!(-double!(2 - 3) + double!(double!(1)), 6);
    let n = match 2 { small!() => 2, _ => 0 };
    assert_eq!(n + FOUR, 6);
    if let Unit { x: 9 } = literal!(4) { unreachable!() }
}

#[test]
fn generic_arguments() {
    let _ = sized!(Vec<u8>, 3);
    let (wrapped, _) = make!(Vec<u8>::new);
    assert_eq!((wrapped.x)().len(), 0);
}
