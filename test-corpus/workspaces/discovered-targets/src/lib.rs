/// ```
/// my_app::run();
/// ```
pub fn run() {}
#[test]
fn in_lib() {}
