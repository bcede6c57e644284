//@ deps: crossroads-0.1
struct Point { x: i32, y: i32 }

#[crossroads::crossroads]
#[test]
fn operand() {
    let mut point = Point { x: -match fork!() { a => 1, b => 2 }, y: match fork!() { c => 3u8 } as i32 };
    point.y += [1, 2][match fork!() { d => 0, e => 1 }];
    let pair = (&match fork!() { f => 1 + 1 }, i32::max(point.x, match fork!() { g => 0 }));
    let _future = async { match fork!() { h => () } };
    let size = unsafe { match fork!() { i => "ab" }.get_unchecked(..1).len() };
    assert_eq!(*pair.0 + pair.1 + point.y + size as i32, 7);
}
