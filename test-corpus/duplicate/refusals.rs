//@ deps: declarative
use duplicate::*;

#[duplicate_item()] //~ gap
fn empty() {}

#[duplicate_item(a b;)] //~ gap
fn no_rows() {}

#[duplicate_item(a b; [x];)] //~ gap
fn short_row() {}

#[duplicate_item(a; [x] [y];)] //~ gap
fn long_row() {}

#[duplicate_item(a a; [x] [y];)] //~ gap
fn same_column() {}

#[duplicate_item([a [x] b [y]] [a [z]])] //~ gap
fn incomplete_row() {}

#[duplicate_item([a [x]] [a(p) [z]])] //~ gap
fn other_parameters() {}

#[duplicate_item(a [x]; a; [y])]
fn a() {} //~ gap

#[duplicate_item(f(x); [x])]
fn argument_count() {
    f([1], [2]); //~ gap
}

#[duplicate_item(a; [1]; [2])]
mod no_suffix {} //~ gap

#[substitute_item(a; [x])] //~ gap
fn rows_in_substitute() {}

duplicate! { fn no_table() {} } //~ gap
