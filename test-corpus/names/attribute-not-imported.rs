//@ deps: rstest-0.29
use rstest::rstest;

mod child {
    #[rstest]
    fn lost() {}
}
