//@ deps: crossroads-0.1
use crossroads::crossroads;

#[crossroads]
fn parenthesized() { match (fork!()) { a => {} } } //~ gap
#[crossroads]
fn by_path() { match crossroads::fork!() { a => {} } } //~ gap
#[crossroads]
fn in_a_macro() { assert!(match fork!() { a => true }); } //~ gap
#[crossroads]
fn in_a_constant() { const { match fork!() { a => {} } } } //~ gap
#[crossroads]
fn in_let_else() { let 1 = (match fork!() { a => 1 }) else { return }; } //~ gap
#[crossroads]
fn never_compiled() { let _ = stringify!(match fork!() { a => {} }); }
#[crossroads]
fn defined_here() {
    macro_rules! fork { () => { 1 }; }
    assert!(match fork!() { n => n > 0 });
}
