//@ macros: all
struct Point { x: u8 }
fn helper() -> u8 { 9 }
macro_rules! swap { ($a:ident, $b:ident) => { let tmp = $a; $a = $b; $b = tmp; }; }
macro_rules! show { ($e:expr) => {{ let x = 7; let p = Point { x }; format!("{x} {} {}", $e, p.x) }}; }
macro_rules! once { ($body:block) => { 'outer: loop { $body; break 'outer; } }; }
macro_rules! helped { () => { helper() }; }
macro_rules! zip {
    (@ [$($name:ident)*]) => { |$($name: u8),*| 0 $(+ $name)* };
    (@ [$($name:ident)*] $head:tt $($tail:tt)*) => { zip!(@ [$($name)* item] $($tail)*) };
}

#[test]
fn variables() {
    let (mut tmp, mut other) = (1, 2);
    swap!(tmp, other);
    let x = 3;
    assert_eq!((tmp, other, show!(x).as_str()), (2, 1, "7 3 7"));
    assert_eq!(zip!(@ [] a b)(1, 2), 3);
}

#[test]
fn labels() {
    let mut rounds = 0;
    'outer: while rounds < 3 { rounds += 1; once!({ break 'outer; }); }
    assert_eq!(rounds, 1);
}

#[test]
fn the_place_of_definition() {
    let x = 1;
    macro_rules! first { () => { x }; }
    let (x, helper) = (2, 3);
    assert_eq!((first!(), x, helped!(), helper), (1, 2, 9, 3));
}
