#[test]
#[inline]
#[cold]
#[allow(unused)]
#[expect(unused_variables)]
#[deprecated = "old"]
#[doc(hidden)]
#[must_use]
fn built_in() {
    let unused = 1;
}
#[rustfmt::skip]
#[clippy::cognitive_complexity = "10"]
#[test]
fn tools() {}
#[unsafe(no_mangle)]
#[test]
fn unsafe_attribute() {}
/// A doc comment.
#[test]
/** Another. */
fn documented() {
    //! An inner one.
}
#[rustfmt::skip]
mod skipped {
    #[test]
    fn inside() {}
}
