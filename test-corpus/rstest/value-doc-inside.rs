//@ deps: rstest-0.29
use rstest::*;

#[rstest]
fn inner(
    #[values({
        /// It's one.
        const N: u8 = 1;
        N
    })]
    _n: u8,
) {
}
