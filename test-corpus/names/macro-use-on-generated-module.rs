macro_rules! wrap { ($($item:item)*) => { $($item)* }; }
wrap! {
    #[macro_use]
    mod inner {
        wrap! {
            macro_rules! make { () => { #[test] fn found() {} }; }
        }
    }
}
mod user {
    make!();
}
