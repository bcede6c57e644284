//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn spelled() {
    match fork![] { square => {} }
    match fork! { any tokens } { curly => {} }
    match fork::anything!(1) { first_segment => {} }
    match ::fork!() { global => {}, other => {} }
}
