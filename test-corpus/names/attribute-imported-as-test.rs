//@ deps: rstest-0.29
mod renamed {
    use rstest::rstest as check;

    #[check]
    #[case(1)]
    fn by_new_name(#[case] _n: u8) {}
}
mod shadowing {
    use rstest::fixture as test;

    #[test]
    fn now_a_fixture() {}

    mod child {
        #[test]
        fn built_in_again() {}
    }
}
