fn main() {}
#[test]
fn in_example() {}
