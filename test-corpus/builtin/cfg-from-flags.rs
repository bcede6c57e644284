//@ env: RUSTFLAGS=--cfg loom --cfg mode="fast" --cfg=mode="small"
#[cfg(loom)]
#[test]
fn by_name() {}
#[cfg(all(mode = "fast", mode = "small"))]
#[test]
fn by_two_values() {}
#[cfg(mode = "slow")]
#[test]
fn by_other_value() {}
#[cfg(mode)]
#[test]
fn by_bare_key() {}
