//@ deps: rstest-0.29 rstest-0.27 rstest-0.26
use rstest::*;

#[rstest]
fn named(
    #[values(
        /// Two words, x-y
        1,
        /// First line
        ///
        ///   second  line
        2,
        ///
        3,
        #[doc = "spelled out"] 4,
        /** in a block */ 5,
        #[cfg(any())] 6,
        /// ???
        7,
    )]
    _n: u8,
) {
}
