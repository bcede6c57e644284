//@ deps: test-casing-0.1 test-casing-0.2
mod by_glob {
    use test_casing::*;

    #[test_casing(1, [1])]
    fn cases(_n: u8) {}
}

mod by_alias {
    use test_casing::test_casing as table;

    #[cfg_attr(test, table(1, [1]))]
    fn cases(_n: u8) {}
}

mod by_inner_crate {
    use test_casing::decorators::Retry;
    use test_casing_macro::{decorate, test_casing};

    #[test_casing(1, [1])]
    #[decorate(Retry::times(1))]
    fn cases(_n: u8) {}
}
