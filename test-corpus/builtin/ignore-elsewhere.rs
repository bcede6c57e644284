macro_rules! make {
    ($name:ident) => {
        #[test]
        fn $name() {}
    };
}

#[ignore]
mod outer {
    #[test]
    fn runs() {}
}
mod inner {
    #![ignore]
    #[test]
    fn runs() {}
}
#[ignore]
make!(from_ignored_call);
#[cfg(any())]
make!(from_removed_call);
#[test]
fn holds_an_ignored_item() {
    #[ignore]
    fn helper() {}
}
