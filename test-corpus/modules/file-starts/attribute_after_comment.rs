#! /* not a shebang */ [cfg(any())]
#[test]
fn lost() {}
