//@ deps: crossroads-0.1
use crossroads::crossroads;

#[crossroads]
fn wildcard() { match fork!() { a => {}, _ => {} } } //~ gap
#[crossroads]
fn number() { match fork!() { 1 => {} } } //~ gap
#[crossroads]
fn boolean() { match fork!() { true => {} } } //~ gap
#[crossroads]
fn either() { match fork!() { a | b => {} } } //~ gap
#[crossroads]
fn leading_bar() { match fork!() { | a => {} } } //~ gap
#[crossroads]
fn path() { match fork!() { A::B => {} } } //~ gap
