mod local_macro {
    macro_rules! test { ($name:ident) => { #[test] fn $name() {} }; }
    test!(by_call);
    #[test]
    fn by_attribute() {}
    pub(crate) use test as make;
}
mod imported_macro {
    use crate::local_macro::make as test;
    test!(by_call);
    #[test]
    fn by_attribute() {}
}
mod module {
    mod test {
        #[test]
        fn inside() {}
    }
    #[test]
    fn beside() {}
}
mod function {
    #[test]
    fn test() {}
    #[test]
    fn beside() {}
    mod child {
        use super::*;
        #[test]
        fn after_glob() {}
    }
}
