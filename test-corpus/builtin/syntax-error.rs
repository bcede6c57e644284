#[test]
fn before() {}
struct Broken { field u8 }
#[test]
fn after() {}
