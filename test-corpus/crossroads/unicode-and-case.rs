//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
#[allow(non_snake_case)]
fn größe() {
    match fork!() { Groß => {}, 小 => {}, _1 => {} }
}
