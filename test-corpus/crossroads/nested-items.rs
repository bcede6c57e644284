//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn inner() {
    fn helper() -> u8 {
        match fork!() { a => 1, b => 2 }
    }
    const LIMIT: u8 = match fork!() { c => 1, d => 2 };
    enum Level { Only = match fork!() { e => 1 } }
    struct Unit;
    impl Unit {
        fn get() -> u8 { match fork!() { f => Level::Only as u8 } }
    }
    assert!(helper() * Unit::get() <= LIMIT);
}
