//@ deps: crossroads-0.1
use crossroads::crossroads;

#[crossroads]
fn c_string() { let _ = c"x"; } //~ gap
#[crossroads]
fn captures() { fn f() -> impl Sized + use<> {} } //~ gap
#[crossroads]
fn safe_item() { unsafe extern "C" { safe fn abs(n: i32) -> i32; } } //~ gap
#[crossroads]
fn unsafe_attribute() { #[unsafe(no_mangle)] fn exported() {} } //~ gap
#[crossroads]
fn unparsed() { assert_eq!(c"x".count_bytes(), 1); }
