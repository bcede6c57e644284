fn main() {}
#[test]
fn in_extra() {}
