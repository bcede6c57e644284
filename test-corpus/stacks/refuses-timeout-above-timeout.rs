//@ deps: stacks-casing-0.2
use ntest::timeout;

#[timeout(1000)]
#[timeout(1000)] //~ gap
fn stacked() {}
