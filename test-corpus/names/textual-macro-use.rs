#[macro_use]
mod outer {
    #[macro_use]
    mod inner {
        macro_rules! make { ($name:ident) => { #[test] fn $name() {} }; }
    }
    mod closed {
        macro_rules! make { ($name:ident) => {}; }
    }
}
make!(through_two_modules);
