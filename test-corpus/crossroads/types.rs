//@ deps: crossroads-0.1
fn length<const N: usize>() -> usize { N }

#[crossroads::crossroads]
#[test]
fn sized() {
    let bytes: [u8; match fork!() { two => 2 }] = [0; match fork!() { same => 2, sum => 1 + 1 }];
    assert_eq!(bytes.len(), 2);
    let n = length::<{ match fork!() { low => 1, high => 9 } }>();
    assert!(n < 5);
}
