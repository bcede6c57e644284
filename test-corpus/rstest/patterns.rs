//@ deps: rstest-0.29 rstest-0.22
use rstest::*;

struct Point { x: u8, y: u8 }
struct Meters(u8);

#[fixture]
fn origin(#[default(0)] x: u8) -> Point {
    Point { x, y: 0 }
}

#[rstest]
#[case((1, 2))]
fn taken_apart(
    #[case] (a, b): (u8, u8),
    #[from(origin)] #[with(3)] Point { x, y }: Point,
    #[values(Meters(4), Meters(5))] Meters(m): Meters,
) {
    assert!(a + b + x + y + m >= 10);
}
