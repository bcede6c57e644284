//@ deps: known-attributes
#[smol_potat::test]
async fn alone() {}

#[smol_potat::test]
#[test]
#[ignore]
async fn twice() {}
