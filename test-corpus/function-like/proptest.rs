//@ deps: function-like
use proptest::prelude::*;

prop_compose! {
    fn small()(n in 0u8..4) -> u8 { n }
}

proptest! {
    /// Documented.
    #[test]
    fn strategy(a in small(), (b, _) in (0u8..2, 0u8..2),) { prop_assert!(a + b < 9); }
    fn no_test(_a in small()) {}
}

proptest::proptest! {
    #![proptest_config(ProptestConfig::with_cases(2))]
    #[test]
    #[ignore]
    fn typed(_a: u8) {}
}

#[test]
fn closure() {
    proptest!(|(a in small())| { prop_assert!(a < 4); });
}
