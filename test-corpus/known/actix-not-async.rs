//@ deps: known-attributes
#[actix_rt::test]
fn plain() {}
