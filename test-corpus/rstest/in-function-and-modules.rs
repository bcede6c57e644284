//@ deps: rstest-0.29
#[cfg(test)]
mod outer {
    mod inner {
        #[rstest::rstest]
        #[case(1)]
        fn by_path(#[case] _n: u8) {}
    }

    fn helper() {
        #[rstest::rstest]
        fn unlisted() {}
    }
}

#[cfg_attr(test, rstest::rstest, case(1), case(2))]
fn conditional(#[case] _n: u8) {}
