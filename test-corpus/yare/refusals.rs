//@ deps: declarative
use yare::parameterized;

#[parameterized(few = {})] //~ gap
fn too_few(_n: u8) {}

#[parameterized(one = 1)] //~ gap
fn no_braces(_n: u8) {}

#[parameterized(pair = { (1, 2) })]
fn pattern((_a, _b): (u8, u8)) {} //~ gap

#[parameterized(one = { 1 })]
#[test_macro(test)]
#[test_macro(test)] //~ gap
fn two_test_macros(_n: u8) {}

#[parameterized(one = { 1 })]
async fn no_runtime(_n: u8) {} //~ gap

#[parameterized(one = { 1 })]
fn inner_attribute(_n: u8) {
    #![allow(unused)] //~ gap
}

#[parameterized(one = { 1 })]
fn r#match(_n: u8) {} //~ gap
