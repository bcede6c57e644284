#!
  [cfg(any())]
#[test]
fn lost() {}
