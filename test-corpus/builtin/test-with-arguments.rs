#[test()]
fn empty_list() {}
