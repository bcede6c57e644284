//@ deps: rstest-0.29
use rstest::fixture as test;

mod child {
    use super::*;

    #[test]
    fn ambiguous() {}
}
