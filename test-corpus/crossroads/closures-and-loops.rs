//@ deps: crossroads-0.1
#[crossroads::crossroads]
#[test]
fn repeats() {
    let step = |n: u8| match fork!() { add => n + 1, double => n * 2 };
    let mut n = 1;
    for _ in match fork!() { twice => 0..2, never => 0..0 } {
        n = step(n);
    }
    while match fork!() { bounded => n < 3 } {
        n += 1;
    }
    'outer: loop {
        match fork!() { leave => break 'outer, quit => return }
    }
    assert_eq!(n, 3);
}
