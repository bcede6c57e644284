#[support::rstest]
fn f() {}
