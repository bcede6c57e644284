/// ```
/// assert!(true);
/// ```
pub mod inner;
