//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn unchanged() {
    match 1 { 0 => unreachable!(), _ => {} }
}
