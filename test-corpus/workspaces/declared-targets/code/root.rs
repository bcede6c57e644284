/// ```
/// ```
pub fn undocumented() {}
#[test]
fn in_lib() {}
