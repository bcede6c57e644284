#[test]
fn twin() {}
#[test]
fn twin() {}
