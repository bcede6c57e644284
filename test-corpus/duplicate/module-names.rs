//@ deps: declarative declarative-older
use duplicate::{duplicate, duplicate_item};

#[duplicate_item(
    value  kind;
    [1]    [u8];
    [2]    [NonZeroU8];
    [3]    [toHTMLPage2Go];
    [4]    [__MAX_len__];
    [5]    [r#type];
    [6]    [GrößeÉ];
)]
mod checks {
    #[test]
    fn is_positive() {
        assert!(value > 0);
    }
}

duplicate! {
    [[kind [u8]] [kind [u16]]]
    mod inline {
        #[test]
        fn compiles() {}
    }
}
