//@ deps: crossroads-0.1
// With a real macro of that name, a `match` that the crate passes over still compiles.
macro_rules! fork { () => { 1u8 }; }
mod other { pub(crate) use fork; }

#[crossroads::crossroads]
#[test]
fn only() {
    match (fork!()) { parenthesized => {} }
    match other::fork!() { last_segment => {} }
    match r#fork!() { raw => {} }
    assert_eq!(match fork!() { in_a_macro => in_a_macro }, 1);
    let _ = const { match fork!() { in_a_constant => in_a_constant } };
    let 1 = (match fork!() { in_let_else => in_let_else }) else {
        match fork!() { in_else => return }
    };
    let _ = &raw const *match fork!() { in_a_raw_borrow => &0 };
    match fork!() { this => {}, that => {} }
}
