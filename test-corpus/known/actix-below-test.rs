//@ deps: known-attributes
#[test]
#[actix_rt::test]
async fn both() {}
