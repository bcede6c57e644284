//@ deps: crossroads-0.1
//@ edition: 2024
use crossroads::crossroads;

#[crossroads]
fn whole() { if let 1 = match fork!() { a => 1 } && true {} } //~ gap
#[crossroads]
fn begins() { while true && let 1 = match fork!() { a => 1u8 }.pow(2) {} } //~ gap
#[crossroads]
fn ends() { if let 1 = 0 + match fork!() { a => 1 } && true {} } //~ gap
