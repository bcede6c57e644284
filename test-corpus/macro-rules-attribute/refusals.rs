//@ deps: declarative
use macro_rules_attribute::*;

macro_rules! only_functions {
    (fn $name:ident() {}) => {};
}

#[apply()] //~ gap
fn no_path() {}

#[apply(only_functions!(x))] //~ gap
fn arguments() {}

#[apply(only_functions, only_functions)] //~ gap
fn two_paths() {}

attribute_alias! { #[apply(empty)] = ; } //~ gap
