#[test]
fn bounded<'a: 'static, 'b,>() {}
#[test]
fn empty_list<>() {}
