//@ deps: stacks-renamed
extern crate casing as test_casing;

#[forks::crossroads]
#[test]
fn forked() { match fork!() { a => {}, b => {} } }

#[nt::test_case(1)]
fn case(_n: u8) {}

#[casing::test_casing(1, [1])]
fn table(_n: u8) {}

#[runtime::test(crate = "runtime")]
async fn asynchronous() {}
