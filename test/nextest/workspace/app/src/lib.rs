/// ```
/// assert!(true);
/// ```
///
/// ```no_run
/// app::run();
/// ```
///
/// ```should_panic
/// panic!();
/// ```
pub fn run() {}

#[cfg(test)]
base::cases!(first second third);
