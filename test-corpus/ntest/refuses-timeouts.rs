//@ deps: ntest-0.10
use ntest::timeout;

#[timeout] //~ gap
fn none() {}
#[timeout(LIMIT)] //~ gap
fn constant() {}
#[timeout(2 * 500)] //~ gap
fn product() {}
#[timeout(-1)] //~ gap
fn negative() {}
#[timeout(1.5)] //~ gap
fn float() {}
#[timeout(18446744073709551616)] //~ gap
fn huge() {}
#[timeout(1, exit)] //~ gap
fn unknown_word() {}
#[timeout(1)]
#[ntest::timeout(2)] //~ gap
fn twice() {}
