#[cfg_attr(any(), feature(a), some::tool = 1 + 2, unsafe(other), list[a b])]
#[test]
fn kept() {}
