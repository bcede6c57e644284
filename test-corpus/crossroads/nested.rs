//@ deps: crossroads-0.1
use crossroads::crossroads;
use std::collections::BTreeSet;

#[crossroads]
#[test]
fn vacant() {
    // Every path starts here.
    let mut seats: BTreeSet<u8> = BTreeSet::new();

    match fork!() {
        at_first => {}
        after_booking => {
            seats.insert(7); // The window seat.
            match fork!() {
                and_cancelling => { seats.remove(&7); }
                and_closing => seats.clear(),
            };
        }
    }

    assert!(seats.is_empty());
}
