//@ deps: declarative declarative-older
#[duplicate::duplicate_item(name [renamed];)]
#[test]
fn name() {}
