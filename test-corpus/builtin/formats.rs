//@ run: --lib -- --format terse
//@ run: --lib -- --format pretty
//@ run: --lib -- -q
//@ run: --lib -q
//@ run: --lib -- -q --format pretty
//@ run: --lib -- --format terse nothing
#[test]
fn first() {}
#[ignore]
#[test]
fn second() {}
