//@ deps: ntest-0.10
mod by_path {
    #[ntest::test_case(1)]
    #[test_case(2)]
    fn later_cases_need_no_import(_n: u8) {}
}

mod by_alias {
    use ntest::{test_case as case, timeout as limit};

    #[case(1)]
    #[limit(1000)]
    #[test_case(2)]
    fn aliased(_n: u8) {}
}

mod by_inner_crate {
    #[ntest_test_cases::test_case(1)]
    fn case(_n: u8) {}

    #[test]
    #[ntest_timeout::timeout(1000)]
    fn limited() {}
}
