//@ deps: known-attributes
use quickcheck_macros::quickcheck;

#[quickcheck]
fn alone(n: u8) -> bool {
    n == n
}

#[quickcheck]
#[test]
#[ignore]
fn twice(_: u8, _: bool) {}

#[quickcheck]
static ALWAYS: bool = true;
