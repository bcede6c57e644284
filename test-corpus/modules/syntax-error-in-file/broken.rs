#[test]
fn before() {}
enum Broken { A B }
