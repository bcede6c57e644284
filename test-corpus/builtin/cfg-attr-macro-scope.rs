#[cfg_attr(test, macro_use)]
mod textual {
    macro_rules! first {
        () => {
            #[test]
            fn by_macro_use() {}
        };
    }
}
first!();

mod exported {
    #[cfg_attr(test, macro_export)]
    macro_rules! second {
        () => {
            #[test]
            fn by_macro_export() {}
        };
    }
}
crate::second!();
