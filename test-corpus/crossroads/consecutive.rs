//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn sum() {
    let left = match fork!() { one => 1, two => 2, three => 3 };
    let right = match fork!() { ten => 10, twenty => 20 };
    assert_ne!(left + right, 22);
}
