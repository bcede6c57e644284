//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn moved() {
    #[allow(unused_variables)]
    match fork!() {
        #![allow(unused_mut)]
        a => { let mut unused = 1; }
        b => (),
    }
}
