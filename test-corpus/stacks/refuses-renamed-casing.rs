//@ deps: stacks-renamed
#[casing::test_casing(1, [1])]
fn table(_n: u8) {}
