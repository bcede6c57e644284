//@ deps: ntest-0.9.1 ntest-0.9.3
//@[ntest-0.9.1] names-only: no source text has an ignored test whose function lacks `#[ignore]`
#[test]
#[ntest::timeout(1000)]
#[ignore]
fn still_ignored() {}
