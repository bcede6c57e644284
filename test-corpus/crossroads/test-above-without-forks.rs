//@ deps: crossroads-0.1
#[test]
#[crossroads::crossroads]
fn still_there() {}
