//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn counted() {
    #[cfg(any())]
    match fork!() { a => missing(), b => missing() }
    match fork!() {
        #[cfg(any())]
        c => {}
        d => {}
    }
}
