/// ```
/// assert!(true);
/// ```
pub fn f() {}
