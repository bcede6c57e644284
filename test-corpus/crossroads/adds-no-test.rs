//@ deps: crossroads-0.1
#[crossroads::crossroads]
fn number() -> u8 {
    match fork!() { low => 1, high => 9 }
}

#[test]
fn calls_both() {
    assert!(number_low() < number_high());
}
