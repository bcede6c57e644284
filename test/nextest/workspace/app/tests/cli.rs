base::cases!(exits helps);

#[test]
#[ignore]
fn hangs() {}
