//@ deps: crossroads-0.1
/// Above.
#[ignore = "slow"]
#[crossroads::crossroads(these, "are", ignored = 1)]
#[test]
#[should_panic(expected = "left")]
fn turns() {
    #![allow(unused_variables)]
    let unused = 0;
    match fork!() { left => panic!("left"), right => panic!("right") }
}
