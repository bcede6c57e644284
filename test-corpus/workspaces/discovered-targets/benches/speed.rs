#[test]
fn in_bench() {}
